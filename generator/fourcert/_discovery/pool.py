"""The candidates found in counterexamples, and a cheap choice of them that covers all.

Each counterexample is a row, and each candidate a column. A candidate counts as reducible until
it is chosen; only then is it tested. So most are never tested.
"""

from array import array
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from .._errors import FalseClaim
from .._levels.tables import count_levels
from .._model.configuration import LARGEST_RING, Configuration, why_unusable
from .._native import Buffer, checked, ffi, lib
from .._workers import Workers
from .counterexamples import Counterexample

MOST_VERTICES, HIGHEST_LEVEL = 19, 25  # Lemma 3.2


class Scope(NamedTuple):
    """Which candidates to take from a counterexample; see fc_candidates."""

    fewest: list[int]  # vertices, by ring size
    most: list[int]
    wide: bool = False


def _up_to(ring: int) -> list[int]:
    return [MOST_VERTICES if size <= ring else 0 for size in RINGS]


RINGS = range(LARGEST_RING + 1)
_PROMISING = [ring - 4 for ring in RINGS]  # with fewer vertices, next to nothing is reducible
# A later scope is tried only on a counterexample that has nothing reducible in the earlier ones.
# The first leaves out what has so many vertices that it would seldom be found again.
SCOPES = [
    Scope(_PROMISING, [*[13] * 16, 12, 0, 0]),
    Scope(_PROMISING, _up_to(16)),
    Scope([0] * len(RINGS), _up_to(17)),
    Scope([0] * len(RINGS), _up_to(18)),
    Scope(_PROMISING, _up_to(18), wide=True),
]


def cost(key: bytes) -> int:
    """About 1,000, and as much again for five million colorings. Fewer vertices are preferred:
    they cover more of the cases not yet seen."""
    return int(400 + 60 * key.count(255) + 3 ** key[0] // 24 // 5000)


def to_key(z: Configuration) -> bytes:
    return b"\xff".join([bytes([z.ring]), *z.rotations])


def from_key(key: bytes) -> Configuration:
    return Configuration(key[0], tuple(key.split(b"\xff")[1:]))


def candidates(scope: Scope, found: Counterexample) -> list[bytes]:
    degrees, corners = (ffi.from_buffer("uint8_t[]", data) for data in found[2:])
    sizes = len(found.degrees), len(found.corners) // 3, found.center_degree
    result, given = Buffer(), ffi.new("fc_counterexample *", [*sizes, degrees, corners])
    checked(lib.fc_candidates(given, *scope, result.pointer), "a counterexample")
    return list(dict.fromkeys(result.values()))


def is_good(key: bytes) -> bool:
    z = from_key(key)
    return not why_unusable(z) and sum(count_levels(z, HIGHEST_LEVEL + 1)) == z.colorings


class Changes(NamedTuple):
    """What a pool has gained; replaying these rebuilds it."""

    keys: list[bytes]
    rows: list[tuple[Counterexample, int, list[int]]]  # with its scope, and its columns
    verdicts: list[tuple[int, bool]]


class Pool:
    def __init__(self, workers: Workers) -> None:
        self.workers = workers
        self.keys: list[bytes] = []
        self.number: dict[bytes, int] = {}
        self.costs = array("i")  # 0 for those that failed their test
        self.good: set[int] = set()
        self.first, self.columns = array("i", [0]), array("i")
        self.doubtful: dict[
            Counterexample, tuple[int, int]
        ] = {}  # scope and row; no good column yet
        self.changes = Changes([], [], [])

    def column(self, key: bytes) -> int:
        number = self.number.setdefault(key, len(self.keys))
        if number == len(self.keys):
            self.keys.append(key)
            self.costs.append(cost(key))
            self.changes.keys.append(key)
        return number

    def _add_row(self, found: Counterexample, scope: int, columns: list[int]) -> None:
        self.doubtful[found] = scope, len(self.first) - 1
        self.columns.extend(columns)
        self.first.append(len(self.columns))
        self.changes.rows.append((found, scope, columns))

    def _judge(self, number: int, good: bool) -> None:
        if good:
            self.good.add(number)
        else:
            self.costs[number] = 0
        self.changes.verdicts.append((number, good))

    def trust(self, numbers: Iterable[int]) -> None:
        """These have been tested elsewhere."""
        for number in numbers:
            self._judge(number, True)

    def take_changes(self) -> Changes:
        taken, self.changes = self.changes, Changes([], [], [])
        return taken

    def replay(self, changes: Changes) -> None:
        for key in changes.keys:
            self.column(key)
        for found, scope, columns in changes.rows:
            self._add_row(Counterexample(*found), scope, columns)
        for verdict in changes.verdicts:
            self._judge(*verdict)
        self.doubtful.clear()
        self.take_changes()

    def add(self, found: Sequence[Counterexample], scope: int = 0) -> None:
        lists = self.workers.map("candidates", partial(candidates, SCOPES[scope]), found, chunk=8)
        for counterexample, keys in zip(found, lists, strict=True):
            self._add_row(counterexample, scope, [self.column(key) for key in keys])

    def _widen(self) -> None:
        """Give each counterexample whose candidates have all failed the next scope."""
        for found, (scope, row) in list(self.doubtful.items()):
            while not any(
                self.costs[c] for c in self.columns[self.first[row] : self.first[row + 1]]
            ):
                if scope + 1 == len(SCOPES):
                    reason = (
                        "a counterexample holds no reducible configuration with a ring up to 18"
                    )
                    raise FalseClaim(found.claim, reason, found.shape().connected().as_data())
                self.add([found], scope + 1)
                scope, row = self.doubtful[found]

    def test(self, numbers: Iterable[int]) -> bool:
        """Test those not yet tested; return whether all of them are good."""
        todo = sorted(set(numbers) - self.good, key=lambda n: (-self.costs[n], n))
        verdicts = list(self.workers.map("reducibility", is_good, [self.keys[n] for n in todo]))
        for verdict in zip(todo, verdicts, strict=True):
            self._judge(*verdict)
        return all(verdicts)

    def _search(self, chosen: list[int], steps: int, seed: int) -> list[int]:
        marks = bytearray(len(self.keys))
        for number in chosen:
            marks[number] = 1
        first, columns, costs = (
            ffi.from_buffer("int32_t[]", data) for data in (self.first, self.columns, self.costs)
        )
        with first, columns, costs, ffi.from_buffer("uint8_t[]", marks) as choice:
            sizes = len(first) - 1, first, columns, len(costs), costs
            checked(lib.fc_cover(*sizes, steps, seed, choice), "the cover")
        found, at = [], -1
        while (at := marks.find(1, at + 1)) >= 0:
            found.append(at)
        return found

    def cover(self, chosen: list[int], steps: int, seed: int) -> list[int]:
        """Good columns that cover every row, found by exchanges that start from `chosen`."""
        while True:
            self._widen()
            chosen = self._search(chosen, steps, seed)
            if self.test(chosen):
                self.doubtful.clear()
                return chosen
            steps //= 4
