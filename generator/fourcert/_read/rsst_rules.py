"""Rules in the format of Robertson, Sanders, Seymour and Thomas (RSST), with the vertices that
Steinberger added to it."""

import re
from dataclasses import replace

from .._model.rule import Range, Rule, make_rule
from .._model.shape import Face, Invalid, fans, third_corners
from .text import Line, located

# The edge on which each vertex makes a clockwise triangle. 0 is the sender, and 1 the receiver.
_BASES = {
    2: (0, 1), 3: (1, 0), 4: (0, 2), 5: (3, 0), 6: (2, 1), 7: (1, 3), 8: (4, 2), 9: (3, 5),
    10: (8, 2), 11: (3, 9), 12: (0, 4), 13: (0, 12), 14: (5, 0), 15: (6, 1), 16: (15, 1),
    17: (0, 13), 18: (7, 3), 19: (14, 0), 20: (19, 0), 21: (2, 6), 22: (1, 7), 23: (1, 22),
    24: (1, 23), 25: (3, 17), 26: (16, 1), 27: (20, 0), 28: (3, 25),
}  # fmt: skip
_HEADER = re.compile(r"[0-9]{1,9}\s+[0-9]{1,2}\s+[0-9]{1,2}")
_INVERT = re.compile(r"([0-9]{1,9})\s+invert", re.IGNORECASE)


def _content(lines: list[Line]) -> list[Line]:
    """A comment runs from `#` to the end of its line."""
    cut = (line._replace(text=line.text.partition("#")[0].strip()) for line in lines)
    return [line for line in cut if line.text]


def is_rsst_rules(lines: list[Line]) -> bool:
    """The name of one of the authors' rules can look like anything, but that format has -1."""
    lines = _content(lines)
    if not lines or any("-1" in line.text.split() for line in lines):
        return False
    has_invert = any(_INVERT.fullmatch(line.text) for line in lines)
    return has_invert or _HEADER.fullmatch(lines[0].text) is not None


def read_rsst_rules(lines: list[Line]) -> list[Rule]:
    """Every entry sends 1 and counts, even a mirror image that is the same rule."""
    lines = _content(lines)
    rules: list[Rule] = []
    at = 0
    while at < len(lines):
        line = lines[at]
        at += 1
        if invert := _INVERT.fullmatch(line.text):
            if not rules:
                raise line.error("`invert` needs a rule before it")
            rules.append(replace(rules[-1].mirror(), name=invert[1]))
        elif not _HEADER.fullmatch(line.text):
            wanted = "`number sender receiver` or `number invert`"
            raise line.error(f"expected {wanted}, but found {line.text[:60]!r}")
        elif at < len(lines) and not _begins_an_entry(lines[at]):
            rules.append(_rule(line, lines[at]))
            at += 1
        else:
            rules.append(_rule(line, None))
    return rules


def _begins_an_entry(line: Line) -> bool:
    return bool(_HEADER.fullmatch(line.text) or _INVERT.fullmatch(line.text))


def _range(line: Line, word: str) -> Range:
    if not re.fullmatch("[5-9]{1,2}", word) or word[0] > word[-1]:
        raise line.error(f"{word[:20]!r} is not a range of degrees such as 7, 56 or 79")
    return int(word[0]), 0 if word[-1] == "9" else int(word[-1])


def _further_vertices(line: Line) -> dict[int, Range]:
    numbers = line.integers("pairs of a vertex and its degrees")
    if len(numbers) % 2:
        raise line.error(
            f"expected pairs of a vertex and its degrees, but found {line.text[:60]!r}"
        )
    found = {}
    for v, degrees in zip(numbers[::2], numbers[1::2], strict=True):
        if v not in _BASES:
            raise line.error(
                f"{v} is not a vertex that can be listed: those are 2 to {max(_BASES)}"
            )
        if v in found:
            raise line.error(f"vertex {v} is listed twice")
        found[v] = _range(line, str(degrees))
    for v in found:
        for base in _BASES[v]:
            if base > 1 and base not in found:
                raise line.error(f"vertex {v} stands on vertex {base}, which is not listed")
    return found


def _implied_face(ranges: list[Range], faces: list[Face]) -> Face | None:
    """The last triangle at a vertex of fixed degree that has all its neighbors."""
    third = third_corners(faces)
    for v, fan in enumerate(fans(third, len(ranges))):
        if ranges[v] == (len(fan), len(fan)) and (v, fan[-1]) not in third:
            return v, fan[-1], fan[0]
    return None


def _rule(header: Line, pairs: Line | None) -> Rule:
    name, sender, receiver = header.text.split()
    given = {0: _range(header, sender), 1: _range(header, receiver)}
    if pairs:
        given |= _further_vertices(pairs)
    vertices = sorted(given)
    number = {v: place for place, v in enumerate(vertices)}
    ranges = [given[v] for v in vertices]
    faces: list[Face] = []
    with located(pairs or header, name=vertices.__getitem__):
        for v in vertices[2:]:
            a, b = (number[base] for base in _BASES[v])
            darts = third_corners(faces).keys()
            if (a, b) in darts or (v > 3 and (b, a) not in darts):
                cause = "vertex {} has no place: {}-{} is not an edge on the boundary"
                raise Invalid(cause, number[v], a, b)
            faces.append((a, b, number[v]))
            # A later vertex may stand on the edge that an implied triangle adds.
            while face := _implied_face(ranges, faces):
                faces.append(face)
        return make_rule(ranges, faces, (0, 1), 1, name)
