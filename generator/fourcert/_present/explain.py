"""One item of a bundle, as plain data with lines of text to go with it."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import msgpack

from .._discharging import gluing
from .._discharging.charges import Charges
from .._errors import InputError
from .._model.cartwheel import Cartwheel, is_wheel, least_rotation
from .._model.claims import CLAIMS, LEAST_CHARGE
from .._model.options import ITEMS
from .._model.shape import degree_label
from .._read.proof import Proof
from .terminal import shape_lines

_LEAF = re.compile(rb"\x96\xadconfiguration(\xce....|\xcd..|\xcc.|.)", re.DOTALL)


@dataclass(frozen=True)
class Explanation:
    """`data` is what --json prints. With the keys `degrees` and `faces` it can be drawn."""

    data: dict[str, Any]
    text: str


def _explanation(data: dict[str, Any], head: list[str], tail: Sequence[str] = ()) -> Explanation:
    return Explanation(data, "\n".join([*head, *shape_lines(data), *tail]))


def packed_trees(proof: Proof) -> Iterator[tuple[str, str, bytes]]:
    """Every tree that may use configurations: its claim, its item, and its bytes."""
    for number, tree in enumerate(proof.blocking):
        yield "edge-charge-unblocked", f"combination:{number}", msgpack.packb(tree)
    for part in proof.bundle.manifest.parts:
        claim = part if part in CLAIMS else part.rpartition("-")[0]
        if claim in (*LEAST_CHARGE, "low-degree"):
            yield from ((claim, f"wheel:{wheel}", tree) for wheel, tree in proof.bundle.read(part))
        elif claim in (*gluing.DEGREE, "twin-x"):
            for number, tree in enumerate(proof.bundle.read(part)):
                yield claim, f"gluing:{claim}:{number}", tree


def leaves_by_configuration(proof: Proof) -> dict[int, int]:
    counts = Counter(found for *_, tree in packed_trees(proof) for found in _LEAF.findall(tree))
    return {msgpack.unpackb(number): count for number, count in counts.items()}


def _number(text: str, count: int, what: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text) or int(text) >= count:
        raise InputError(f"there is no {what} {text!r}: the bundle has {count}, numbered from 0")
    return int(text)


def _by_name(text: str, names: list[str], what: str) -> int:
    """A name, or #NUMBER, the number that the checker's messages use."""
    if text not in names and text.startswith("#"):
        return _number(text[1:], len(names), what)
    found = [number for number, name in enumerate(names) if name == text]
    if len(found) != 1:
        choices = " or ".join(f"{what}:#{number}" for number in found[:5] or [0])
        amount = "more than one" if found else "no"
        raise InputError(f"{amount} {what} is named {text!r}; to go by number, write {choices}")
    return found[0]


def _tree_lines(
    proof: Proof,
    node: Any,
    degrees: list[str],
    special: Callable[[Any, list[str]], str],
    label: str = "",
    depth: int = 1,
) -> Iterator[str]:
    """`degrees` follows the splits; it is exact as long as nothing is glued."""
    lead = "  " * depth + label
    match node:
        case ["split", v, chosen, inside, outside]:
            yield f"{lead}split vertex {v}"
            before = degrees[v] if v < len(degrees) else "56789"
            for wanted, branch in (True, inside), (False, outside):
                part = "".join(digit for digit in before if (digit in chosen) == wanted)
                narrowed = [*degrees, *["56789"] * (v + 1 - len(degrees))]
                narrowed[v] = part
                case = f"{v} has degree {degree_label(part)}: "
                yield from _tree_lines(proof, branch, narrowed, special, case, depth + 1)
        case ["close", v, _, rest]:
            label += f"close vertex {v}; "
            yield from _tree_lines(proof, rest, degrees, special, label, depth)
        case ["glue", branches]:
            yield f"{lead}glue the partners: {len(branches) or 'none fits'}"
            for spoke, number, rest in branches:
                case = f"listed cartwheel {number}, turned by {spoke}: "
                yield from _tree_lines(proof, rest, degrees, special, case, depth + 1)
        case ["configuration", number, mirrored, _, a, b]:
            name = proof.configurations[number].name + (", mirrored," if mirrored else "")
            yield f"{lead}configuration {name} at the dart ({a}, {b})"
        case ["impossible"]:
            yield f"{lead}impossible in a triangulation"
        case _:
            yield lead + special(node, degrees)


def _overview(proof: Proof) -> Explanation:
    data: dict[str, Any] = {"theorem": proof.theorem, "claims": proof.claims}
    counted = ["configurations", "rules", "edge-charge", "edge-charge-unblocked"]
    titles = ["configurations", "rules", "combinations", "unblocked_combinations"]
    data |= {title: len(proof.summary[part]) for title, part in zip(titles, counted, strict=True)}
    lines = [f"A bundle for theorem {proof.theorem}. Only fourcheck can tell whether it is right."]
    lines += [f"{data[title]:8} {title.replace('_', ' ')}" for title in titles]
    lines += [f"{name:22} {CLAIMS[name].statement}" for name in proof.claims]
    return _explanation(data, [*lines, f"To see more, name an item: {ITEMS}."])


def _configuration(proof: Proof, text: str) -> Explanation:
    number = _by_name(text, [z.name for z in proof.configurations], "configuration")
    z, leaf = proof.configurations[number], b"\x96\xadconfiguration" + msgpack.packb(number)
    used: dict[str, list[str]] = {}
    for claim, item, tree in packed_trees(proof):
        if leaf in tree:
            used.setdefault(claim, []).append(item)
    levels = proof.levels(z)
    head = [f"Configuration {z.name} (#{number}): ring {z.ring}, {len(z.rotations)} vertices."]
    head += [f"Its {z.colorings} ring colorings, by level from 0: {' '.join(map(str, levels))}"]
    tail = [
        f"{claim} uses it in {len(items)} trees: {' '.join(items[:6])}{' ...' * (len(items) > 6)}"
        for claim, items in used.items()
    ]
    data = z.as_data() | {"number": number, "levels": levels, "used_by": used}
    return _explanation(data, head, tail or ["No tree uses it."])


def _rule(proof: Proof, text: str) -> Explanation:
    number = _by_name(text, [rule.name for rule in proof.rules], "rule")
    rule = proof.rules[number]
    within = [n for n, combination in enumerate(proof.combinations) if number in combination.rules]
    head = [f"Rule {rule.name} (#{number}): vertex 0 sends {rule.charge} to vertex 1."]
    data = rule.as_data() | {"number": number, "combinations": within}
    return _explanation(data, head, [f"It is in {len(within)} combinations."])


def combination_data(proof: Proof, number: int) -> dict[str, Any]:
    members, charge, shape = proof.combinations[number]
    data = {"number": number, "rules": [proof.rules[r].name for r in members], "sends": charge}
    return data | shape.as_data() | {"blocked_by": proof.blocking[number]}


def _combination(proof: Proof, text: str) -> Explanation:
    number = _number(text, len(proof.combinations), "combination")
    data, tail = combination_data(proof, number), ["It is not blocked."]
    head = [f"Combination {number}: vertex 0 sends {data['sends']} to vertex 1."]
    head += [f"Its rules: {', '.join(data['rules']) or 'none'}."]
    if data["blocked_by"]:
        degrees = list(proof.combinations[number].shape.degrees)
        tail = [
            "It is blocked:",
            *_tree_lines(proof, data["blocked_by"], degrees, lambda n, _: str(n)),
        ]
    return _explanation(data, head, tail)


def _wheel(proof: Proof, text: str) -> Explanation:
    if not is_wheel(text):
        raise InputError(f"{text!r} is not a wheel: that is 5 to 12 digits from 5 to 9")
    wheel, degree = least_rotation(text), len(text)
    start, charges = Cartwheel.open(wheel), Charges(wheel, proof.rules, proof.unblocked)

    def special(node: Any, degrees: list[str]) -> str:
        if node[0] == "charge":
            return f"the charge is at most {charges.bound(degrees)}"
        own = [n for n, entry in enumerate(proof.listed[degree]) if entry.wheel == wheel]
        return f"inside the listed cartwheel:{degree}:{own[node[1]]}"

    trees, tail = {}, []
    for claim in [claim for claim in (*LEAST_CHARGE, "low-degree") if claim in proof.claims]:
        part = claim if claim == "low-degree" else f"{claim}-{degree}"
        packed = dict(proof.bundle.read(part)) if part in proof.bundle.manifest.parts else None
        if packed and wheel in packed:
            trees[claim] = msgpack.unpackb(packed[wheel])
            degrees = Cartwheel.open(wheel, "56789" if part != claim else "56").shape().degrees
            tail += [f"{claim}:", *_tree_lines(proof, trees[claim], list(degrees), special)]
        elif packed is not None and part != claim:
            tail += [f"{claim} needs no tree: {special(['charge'], list(start.shape().degrees))}"]
    head = [f"Wheel {wheel}: the center is vertex 0, and its neighbors are 1 to {degree}."]
    return _explanation(start.as_data() | {"trees": trees}, head, tail)


def _cartwheel(proof: Proof, text: str) -> Explanation:
    degree, _, rest = text.partition(":")
    if degree not in map(str, proof.listed):
        raise InputError("only a flat bundle lists cartwheels, and only of degrees 7 and 8")
    listed = proof.listed[int(degree)]
    entry = listed[_number(rest, len(listed), f"listed cartwheel of degree {degree}")]
    return _explanation(entry.as_data(), [f"Listed cartwheel {rest} of degree {degree}."])


def _gluing(proof: Proof, text: str) -> Explanation:
    claim, _, rest = text.partition(":")
    if claim not in (*gluing.DEGREE, "twin-x") or claim not in proof.claims:
        raise InputError("gluings are in the claims degree-8, twin-x, triangle-777 and degree-7")
    trees = proof.bundle.read(claim)
    number = _number(rest, len(trees), f"case of {claim}")
    if claim == "twin-x":
        center, _, spoke = gluing.TWINS[number]
        data, start = gluing.X.as_data() | {"marked": [center]}, gluing.X
        head = f"X, with a second X at vertex {center}, turned to its spoke {spoke}."
    else:
        degree = gluing.DEGREE[claim]
        usable = gluing.capped(proof.listed[degree], degree)
        case = gluing.cases_of(claim, usable)[number]
        start = usable[case.number].shape()
        data = usable[case.number].as_data() | {
            "cartwheel": case.number,
            "marked": list(case.centers),
        }
        head = (
            f"The listed cartwheel:{degree}:{case.number}, with no degree above {degree}, "
            f"and listed cartwheels around vertex {' and then '.join(map(str, case.centers))}."
        )
    tree, other = msgpack.unpackb(trees[number]), "X" if claim == "degree-8" else "a 7-7-7 triangle"
    lines = _tree_lines(
        proof,
        tree,
        list(start.degrees),
        lambda node, _: f"{other} at the dart ({node[1]}, {node[2]})",
    )
    return _explanation(data | {"tree": tree}, [f"Case {number} of {claim}.", head], list(lines))


_KINDS = {
    "configuration": _configuration,
    "rule": _rule,
    "combination": _combination,
    "wheel": _wheel,
    "cartwheel": _cartwheel,
    "gluing": _gluing,
}


def explain(proof: Proof, item: str | None) -> Explanation:
    if item is None:
        return _overview(proof)
    kind, colon, rest = item.partition(":")
    if not colon and is_wheel(item):
        kind, rest = "wheel", item
    if kind not in _KINDS:
        raise InputError(f"{item!r} is not an item; write {ITEMS}")
    return _KINDS[kind](proof, rest)
