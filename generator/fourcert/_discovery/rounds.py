"""The course of a discovery.

A round is one pass over the cases of the claims, in steps. A step searches cases until it has
enough counterexamples, adds them to the pool, and chooses the configurations anew; a case that
failed is tried again later in the round.

The first round leaves out the gluing lemmas, whose lists would be too long for a weak set. Each
round of exchange begins by trading configurations for fewer or smaller ones, which uncovers new
cases. After those rounds a step only adds what is missing and drops what is needless, until a whole
round finds nothing. Then each configuration is the only one that covers some counterexample.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from .._discharging.prover import Discharging, Prover
from .._model.configuration import Configuration
from .._workers import Workers
from .counterexamples import BIRKHOFF_DIAMOND, Counterexample, Pass, unblocked_combinations
from .pool import Pool, from_key, to_key

MOST_WANTED = 4000  # counterexamples in one step
FEW = 600  # until the exchanges end, a round leaves up to this many failing cases to the next
MOVES_PER_ROW, MOST_MOVES = 25, 2_000_000  # of the local search, at the start of a round
MOVES_PER_FIND = 20  # and in a step


@dataclass
class Position:
    """Where a discovery stands between two steps. Configurations are columns of the pool."""

    step: int = 0
    round: int = 0  # 0 is the one without gluing
    chosen: list[int] = field(default_factory=list)
    kept: list[int] = field(default_factory=list)  # from the start, not yet open to exchange
    best: list[int] = field(default_factory=list)  # the cheapest for which the claims held
    basis: list[int] = field(default_factory=list)  # the set that the round's cases come from
    reached: int = 0  # cases searched so far in the round
    again: list[int] = field(default_factory=list)  # those of them to try again
    found: int = 0  # counterexamples in the round
    done: bool = False


class Discovery:
    def __init__(self, discharging: Discharging, flat: bool, rounds: int, workers: Workers) -> None:
        self.discharging, self.flat, self.rounds, self.workers = discharging, flat, rounds, workers
        self.pool, self.at = Pool(workers), Position()
        self._pass: Pass | None = None

    def begin(self, start: Sequence[Configuration]) -> None:
        """`start` must be canonical and reducible."""
        self.at.kept = [self.pool.column(to_key(z)) for z in start]
        self.pool.trust(self.at.kept)
        self.pool.add([BIRKHOFF_DIAMOND])
        self.at.chosen = self.pool.cover([], 0, 0)

    def configurations(self, columns: Sequence[int]) -> list[Configuration]:
        return [from_key(self.pool.keys[column]) for column in columns]

    def _current(self) -> list[int]:
        return sorted({*self.at.chosen, *self.at.kept})

    def _cost(self, columns: Sequence[int]) -> int:
        return sum(self.pool.costs[column] for column in columns)

    def _prover(self, columns: Sequence[int]) -> Prover:
        return Prover(self.discharging, self.configurations(columns))

    def _trading(self) -> bool:
        """A starting set is completed before anything is traded."""
        return self.at.round <= self.rounds and bool(self.at.best or not self.at.kept)

    def describe(self) -> str:
        at, now = self.at, self.configurations(self._current())
        phase = (
            "growing" if not at.round else "exchanging" if at.round <= self.rounds else "settling"
        )
        return (
            f"round {at.round} ({phase}), step {at.step}: {at.found} counterexamples, "
            f"{len(now)} configurations, {sum(z.colorings for z in now):,} colorings"
        )

    def _search(self, prover: Prover) -> tuple[list[Counterexample], bool]:
        """The next counterexamples, and whether the round is over."""
        at = self.at
        if not self._pass:
            at.basis = at.basis or self._current()
            glue = self.flat and at.round > 0
            self._pass = Pass(self._prover(at.basis), self.flat, glue, at.round, self.workers)
        wanted = min(30 * 3 ** min(at.step, 20) // 2 ** min(at.step, 20), MOST_WANTED)
        unseen = range(at.reached, len(self._pass.cases))
        queue, found, failed, searched = [*unseen, *at.again], [], [], 0
        search = partial(self._pass.search, prover, at.step)
        for number, more in zip(queue, self.workers.map("cases", search, queue, 8), strict=True):
            searched += 1
            if more:
                found += more
                failed.append(number)
            if len(found) >= wanted:
                break
        at.reached += min(searched, len(unseen))
        at.again = at.again[max(searched - len(unseen), 0) :] + failed
        return found, searched >= len(unseen) and len(at.again) <= (FEW if self._trading() else 0)

    def _end_round(self) -> None:
        at = self.at
        holds = not at.found and (at.round > 0 or not self.flat)
        if holds and (not at.best or self._cost(at.basis) < self._cost(at.best)):
            at.best = at.basis
        at.done = holds and at.round >= self.rounds
        if at.kept and at.best and at.round < self.rounds:
            left = (self.rounds - at.round + 1) // 2
            at.kept = at.kept[: len(at.kept) * (left - 1) // left]  # the largest rings go first
        if at.best or not at.kept or not at.round:
            at.round += 1
        at.basis, at.reached, at.again, at.found, self._pass = [], 0, [], 0, None
        if not at.done and self._trading():
            moves = min(MOVES_PER_ROW * len(self.pool.first), MOST_MOVES)
            calming = max(at.round + 4 - self.rounds, 0)  # the last exchanges uncover ever less
            at.chosen = self.pool.cover(at.chosen, moves >> calming, at.step)

    def advance(self) -> None:
        """Take one step."""
        at, prover, over = self.at, self._prover(self._current()), False
        found = unblocked_combinations(prover)
        if not found:
            found, over = self._search(prover)
        at.step, at.found = at.step + 1, at.found + len(found)
        if found:
            self.pool.add(list(dict.fromkeys(found)))
            moves = MOVES_PER_FIND * len(found) if self._trading() and at.round < self.rounds else 0
            at.chosen = self.pool.cover(at.chosen, moves, at.step)
        if over:
            self._end_round()
