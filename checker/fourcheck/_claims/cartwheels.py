"""Claim `positive-charge` (Theorem 6.7 (i), Lemma 8.1).

wheel       the degrees of a vertex's neighbors, clockwise, such as "5556679"; 9 means 9 or more
cartwheel   the patch with center 0, neighbors 1..d, and all neighbors of those that have
            degree at most 8 (Section 11)

If no degree in the degree-bounded 2-ball of a vertex is below 5, the cartwheel of some
rotation of its wheel occurs there. If no configuration occurs in that, each spoke brings at
most the charge of the best unblocked combination that may apply, and takes away at least
that of the rules that are sure to apply (Lemma 11.4). Every wheel needs a tree, unless this
bound is too low already from the neighbors' degrees. By `edge-charge-unblocked`, the charge
is at most 60 - 5d, so the degrees above 12 need nothing.
"""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from itertools import pairwise, zip_longest
from typing import Any

from .._fast.catalog import Catalog, Place, places
from .._plumbing.bundle import Bundle, about, require, sequence, unpack
from .._plumbing.workers import in_parallel
from .combinations import unblocked
from .configurations import configurations, cyclic_pairs
from .patch import CLASSES, FIVE_UP, Patch, Third, around, lay
from .rules import rules
from .tree import follow, no_outcome

LARGEST_CENTER = 12


@lru_cache(maxsize=64)
def cartwheel(wheel: str) -> Patch:
    degrees = [1 << len(wheel), *(CLASSES[digit] for digit in wheel)]
    third: Third = {}

    def add_fan(center: int, path: list[tuple[int, int]]) -> None:
        for a, b in path:
            third[center, a], third[a, b], third[b, center] = b, center, a

    add_fan(0, cyclic_pairs(list(range(1, len(wheel) + 1))))
    for v, digit in enumerate(wheel, 1):
        if digit != "9":
            fan = around(third, v, 0)
            new = range(len(degrees), len(degrees) + int(digit) - len(fan))
            degrees += [FIVE_UP] * len(new)
            add_fan(v, list(pairwise([fan[max(fan)], *new, fan[min(fan)]])))
    return Patch(degrees, third)


class Spokes:
    """What may come in, and go out, on the spokes of a center of one degree."""

    def __init__(self, bundle: Bundle, degree: int) -> None:
        incoming = [c for c in unblocked(bundle) if c.pattern.degrees[1] >> degree & 1]
        incoming.sort(key=lambda c: c.charge)
        self.degree = degree
        self.charges = [0, *(c.charge for c in incoming)]
        self.rules = [r for r in rules(bundle) if r.pattern.degrees[0] >> degree & 1]
        self.incoming = Catalog([c.pattern for c in incoming], 1, degree)
        self.outgoing = Catalog([r.pattern for r in self.rules], 0, degree)

    def most_before_sending(self, choices: int) -> int:
        """The charge at the center when each spoke brings its best choice, the highest bit."""
        size, charge = self.incoming.size, 10 * (6 - self.degree)
        one_spoke = (1 << size) - 1
        for _ in range(self.degree):
            charge += self.charges[(choices & one_spoke).bit_length()]
            choices >>= size
        return charge

    def wheels(self, least: int, prefix: str = "", choices: int = -1) -> Iterator[str]:
        """The wheels, each in its least rotation, that may give a charge of `least` or more."""
        if len(prefix) == self.degree:
            if all(prefix <= prefix[i:] + prefix[:i] for i in range(self.degree)):
                yield prefix
        elif all(prefix[:-i] <= prefix[i:] for i in range(1, len(prefix))):
            for digit, degrees in CLASSES.items():
                left = choices & self.incoming.allowed((len(prefix), 0), degrees)
                if self.most_before_sending(left) >= least:
                    yield from self.wheels(least, prefix + digit, left)


spokes = cache(Spokes)


class ChargeBound:
    """The bound of Lemma 11.4 on one wheel, as the degrees in its cartwheel narrow."""

    def __init__(self, bundle: Bundle, wheel: str, least: int) -> None:
        self.spokes, self.start, self.least = spokes(bundle, len(wheel)), cartwheel(wheel), least

    @cached_property
    def prepared(self) -> tuple[int, list[tuple[Place, int]], list[Any]]:
        """What the wheel alone decides, and what is left to the second neighbors."""
        (degrees, third), d = self.start, self.spokes.degree
        where, sent = places(third, 0, 1, d), []
        outgoing = self.spokes.outgoing
        for spoke, number in outgoing.members(outgoing.possible(degrees, where)):
            charge, pattern = self.spokes.rules[number]
            if image := lay(pattern, third, (0, spoke + 1)):
                pairs = zip(image, pattern.degrees, strict=True)
                sent.append((charge, [(v, ~want) for v, want in pairs if degrees[v] & ~want]))
        return self.spokes.incoming.possible(degrees, where), [p for p in where if p[1] > d], sent

    def most(self, degrees: list[int]) -> int:
        choices, outer, sent = self.prepared
        narrowed = [(place, v) for place, v in outer if degrees[v] != FIVE_UP]
        most = self.spokes.most_before_sending(
            choices & self.spokes.incoming.possible(degrees, narrowed)
        )
        for charge, conditions in sent:
            for v, unwanted in conditions:
                if degrees[v] & unwanted:
                    break
            else:
                most -= charge
        return most

    def outcome(self, patch: Patch, node: Any) -> int:
        if node != ["charge"]:
            return no_outcome(patch, node)
        require(self.most(patch.degrees) < self.least, f"the charge may reach {self.least}")
        return 1


def read_trees(bundle: Bundle, part: str, wheels: Iterable[str]) -> list[Any]:
    """The records [wheel, packed tree] of a part, which must be for exactly these wheels."""
    records = [sequence(record, "a wheel's record", 2) for record in bundle.read(part)]
    for wheel, given in zip_longest(wheels, (record[0] for record in records)):
        require(wheel, f"part {part!r} goes on after its last wheel")
        require(wheel == given, f"wheel {wheel}: its tree is missing, or out of order")
    return records


def trees_of_degree(bundle: Bundle, task: tuple[str, int, int]) -> list[Any]:
    claim, degree, least = task
    return read_trees(bundle, f"{claim}-{degree}", spokes(bundle, degree).wheels(least))


def check_positive_tree(bundle: Bundle, record: Any) -> int:
    wheel, tree = record
    with about(f"wheel {wheel}"):
        return follow(bundle, cartwheel(wheel), unpack(tree), ChargeBound(bundle, wheel, 1).outcome)


def check_positive_charge(bundle: Bundle) -> dict[str, Any]:
    diamond = any(z.ring == 6 and z.degrees() == [5] * 4 for z in configurations(bundle))
    require(diamond, "the Birkhoff diamond, which Lemma 6.5 needs, is not in the set")
    tasks = [("positive-charge", degree, 1) for degree in range(5, LARGEST_CENTER + 1)]
    trees = [tree for found in in_parallel(trees_of_degree, bundle, tasks) for tree in found]
    return {"wheels": len(trees), "nodes": sum(in_parallel(check_positive_tree, bundle, trees))}
