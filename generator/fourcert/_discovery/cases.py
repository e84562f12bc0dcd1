"""The cases of the claims, and which of them a changing set is known to close."""

import random
from collections.abc import Sequence
from copy import copy
from typing import Any, NamedTuple

from .._discharging import gluing
from .._discharging.cartwheels import low_task, low_wheels, may_be_listed
from .._discharging.prover import Prover
from .._model.cartwheel import LARGEST_CENTER
from .._model.claims import LEAST_CHARGE
from .._workers import Workers
from .counterexamples import (
    Counterexample,
    Searched,
    list_cartwheels,
    refute,
    search_wheel,
    stands_for_its_mirror,
    wheels_to_search,
)


class Case(NamedTuple):
    claim: str
    what: Any  # a wheel, a twin of X, or a gluing.Case


def wheel_cases(prover: Prover, flat: bool) -> list[Case]:
    cases = []
    for degree in range(5, LARGEST_CENTER + 1):
        zero = flat and degree >= 7
        for wheel in wheels_to_search(prover, degree, 0 if zero else 1):
            strict = zero and not may_be_listed(wheel)
            cases.append(Case("zero-charge" if strict else "positive-charge", wheel))
    return cases


class Agenda:
    """All cases, as one set gives them. A closed case is searched again only when the set loses a
    configuration that closed it.

    The set also decides which combinations are blocked and which cartwheels are listed, and that
    is not followed. So a counterexample is always real, but the claims are sure to hold only for a
    set that closes its own agenda without a change.
    """

    def __init__(self, prover: Prover, flat: bool, glue: bool, seed: int, workers: Workers) -> None:
        self.workers = workers
        cases = wheel_cases(prover, flat)
        if flat:
            cases += [Case("low-degree", wheel) for wheel in low_wheels()]
            cases += [Case("twin-x", twin) for twin in gluing.TWINS]
        listed = list_cartwheels(prover, workers) if glue else {}
        self.lemmas = {claim: gluing.Lemma(claim, listed) for claim in gluing.DEGREE if glue}
        for claim, lemma in self.lemmas.items():
            wheels = {cartwheel.wheel for cartwheel in lemma.cartwheels.values()}
            half = {wheel for wheel in wheels if stands_for_its_mirror(prover, wheel)}
            cases += [
                Case(claim, c) for c in lemma.cases if lemma.cartwheels[c.number].wheel in half
            ]
        draw = random.Random(seed).random  # the one method whose numbers Python keeps stable
        self.waiting = sorted(cases, key=lambda _: draw())
        self.closed: dict[Case, frozenset[int]] = {}  # with the columns that closed it

    def with_other_rules(self, prover: Prover, doubtful: Sequence[Case]) -> "Agenda":
        """A copy, in which these cases and any new wheels wait. Only for an agenda of wheels."""
        other = copy(self)
        other.closed = dict(self.closed)
        new = [case for case in wheel_cases(prover, flat=False) if case not in self.closed]
        other.waiting = list(dict.fromkeys([*doubtful, *new]))
        for case in doubtful:
            other.closed.pop(case, None)
        return other

    def _search_case(self, prover: Prover, case: Case, seed: int) -> Searched:
        if case.claim in LEAST_CHARGE:
            return search_wheel(prover, case.claim, case.what, seed)
        if case.claim == "low-degree":
            return refute(prover, case.claim, low_task(case.what))
        if case.claim == "twin-x":
            return refute(prover, case.claim, gluing.twin_task(case.what))
        return refute(prover, case.claim, self.lemmas[case.claim].task(case.what))

    def search(
        self, prover: Prover, columns: Sequence[int], wanted: int, seed: int
    ) -> list[Counterexample]:
        """Stop when there are as many as wanted. `columns` are the prover's configurations."""
        present = frozenset(columns)
        for case in [case for case, used in self.closed.items() if not used <= present]:
            del self.closed[case]
            self.waiting.append(case)

        def search_case(case: Case) -> Searched:
            return self._search_case(prover, case, seed)

        found: list[Counterexample] = []
        failed, searched = [], 0
        outcomes = self.workers.map("cases", search_case, self.waiting, chunk=8)
        for case, outcome in zip(self.waiting, outcomes, strict=True):
            searched += 1
            found += outcome.found
            if outcome.found:
                failed.append(case)
            else:
                self.closed[case] = frozenset(columns[number] for number in outcome.used)
            if len(found) >= wanted:
                break
        self.waiting = self.waiting[searched:] + failed
        return found
