"""The two ways in which a job fails."""

from typing import Any


class InputError(ValueError):
    """A file or an argument cannot be used. The message names the file, line and cause."""


class FalseClaim(Exception):
    """A claim does not hold for the given rules and configurations.

    `counterexample` is plain data. Where it has a shape, the keys `degrees` and `faces` give it.
    """

    def __init__(self, claim: str, reason: str, counterexample: dict[str, Any]) -> None:
        super().__init__(f"{claim}: {reason}")
        self.claim, self.reason, self.counterexample = claim, reason, counterexample
