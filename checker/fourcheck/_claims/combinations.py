"""Claims `edge-charge` (Lemma 7.1) and `edge-charge-unblocked` (Lemma 7.2).

A combination is a list of rules, in increasing order, with a pattern. The list is
*complete*: whenever some rules all apply to one dart of G, a combination of exactly those
rules occurs there. By induction on the number of rules: the first combination is the bare
edge, and gluing any later rule to any combination leads, in every case, to a listed one.

A combination is *blocked* when a tree shows that it holds a configuration.
"""

from functools import cache, partial
from typing import Any, NamedTuple

from .._plumbing.bundle import Bundle, about, integer, require, sequence
from .._plumbing.workers import in_parallel
from .patch import (
    FIVE_UP,
    SETS,
    Patch,
    Pattern,
    glue,
    holds,
    make_pattern,
    read_degrees,
    read_faces,
)
from .rules import rules
from .tree import follow, no_outcome

MOST_CHARGE = 8
MOST_UNBLOCKED_CHARGE = 5


class Combination(NamedTuple):
    rules: list[int]
    charge: int
    pattern: Pattern
    extensions: list[Any]  # a tree for each later rule


def read_combination(bundle: Bundle, record: Any) -> Combination:
    numbers, sets, faces, extensions = sequence(record, "the record", 4)
    charge, least = 0, 0
    for number in sequence(numbers, "the rules"):
        least = 1 + integer(number, range(least, len(rules(bundle))), "a rule")
        charge += rules(bundle)[number].charge
    degrees = [read_degrees(text) for text in sequence(sets, "the degrees")]
    pattern = make_pattern(degrees, read_faces(faces, len(degrees)))
    trees = sequence(extensions, "the list of extensions", len(rules(bundle)) - least)
    return Combination(numbers, charge, pattern, trees)


@cache
def combinations(bundle: Bundle) -> list[Combination]:
    found = []
    for number, record in enumerate(bundle.read("edge-charge")):
        with about(f"combination {number}"):
            found.append(read_combination(bundle, record))
    bare = make_pattern([FIVE_UP, FIVE_UP], [])
    first = found and not found[0].rules and found[0].pattern == bare
    require(first, "the list does not begin with the bare edge")
    return found


def check_extensions(bundle: Bundle, number: int) -> set[int]:
    """Give the combinations that one more rule makes of this one."""
    found, reached = combinations(bundle), set()
    old = found[number]

    def listed(wanted: list[int], patch: Patch, node: Any) -> int:
        match node:
            case ["combination", target]:
                new = found[integer(target, range(len(found)), "a combination")]
                require(new.rules == wanted, f"combination {target} has other rules")
                require(holds(patch, new.pattern, (0, 1)), f"combination {target} is not there")
                reached.add(target)
                return 1
        return no_outcome(patch, node)

    start = Patch(old.pattern.degrees, old.pattern.third)
    for rule, tree in enumerate(old.extensions, len(rules(bundle)) - len(old.extensions)):
        with about(f"combination {number} with rule {rule}"):
            patch = glue(start, rules(bundle)[rule].pattern, (0, 1))
            follow(None, patch, tree, partial(listed, [*old.rules, rule]))
    return reached


def bounded(found: list[Combination], most: int) -> dict[str, Any]:
    """Check the bound. An extreme case is reported by its degrees, the sender first."""
    top = max((c.charge for c in found), default=0)
    require(top <= most, f"a combination sends {top}, more than {most}")
    names = {degrees: text for text, degrees in SETS.items()}
    extreme = [c.pattern.degrees for c in found if c.charge == top]
    return {
        "combinations": len(found),
        "most_charge": top,
        "by_charge": [sum(c.charge == charge for c in found) for charge in range(top + 1)],
        "extreme_case": " ".join(names[degrees] for case in extreme[:1] for degrees in case),
    }


def check_edge_charge(bundle: Bundle) -> dict[str, Any]:
    found = combinations(bundle)
    reached = {0}.union(*in_parallel(check_extensions, bundle, range(len(found))))
    require(len(reached) == len(found), "a listed combination is never reached")
    return bounded(found, MOST_CHARGE)


@cache
def unblocked(bundle: Bundle) -> list[Combination]:
    found, left = combinations(bundle), []
    for number, tree in enumerate(bundle.read("edge-charge-unblocked", len(found))):
        pattern = found[number].pattern
        if tree is None:
            left.append(found[number])
        else:
            with about(f"combination {number}"):
                follow(bundle, Patch(pattern.degrees, pattern.third), tree, no_outcome)
    return left


def check_edge_charge_unblocked(bundle: Bundle) -> dict[str, Any]:
    return bounded(unblocked(bundle), MOST_UNBLOCKED_CHARGE)
