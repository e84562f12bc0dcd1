"""Claim `reducibility` (Lemmas 2.1 and 3.2, D3): every level table is exact and complete.

Vertex colors are 0..3. Ring edge i joins vertices i and i+1, and its color is the XOR of
theirs. Write the edge colors 1, 2, 3 as the digits 0, 1, -1, and rename colors so that the
last edge has digit 0. The *code* of a coloring is the sum of digit(i) * 3**i over the edges
0..R-3; edge R-2 follows from the others. Exchanging the other two colors negates the code.
A table has one byte for each coloring with code >= 0, in the order of the codes.

Level 0 must be the colorings that extend. Level at most i+1 must be those where, for some
edge color t, every non-crossing matching of the edges not colored t has a set of pairs
whose swap gives level at most i. By induction the table then holds the true levels.

Both checks work on many cases at once, with one bit of a long integer for each case.
"""

from array import array
from collections import defaultdict
from collections.abc import MutableSequence
from functools import lru_cache
from itertools import accumulate, combinations, compress, islice
from operator import and_
from typing import Any

from .._plumbing.bundle import Bundle, Rejected, about, require, sequence
from .._plumbing.workers import in_parallel
from .configurations import Configuration, configurations

HIGHEST_LEVEL = 63
MOST_WAYS = 2048  # partial colorings of a configuration that are kept at a time
BATCH = (
    1 << 27
)  # bytes of rows in one Kempe step; this and the next two only trade speed for memory
SLICE = 1 << 18  # colorings tried together for level 0
LANES = 1 << 13  # bits in one integer of a Kempe step


def equal_to(value: int, data: bytes) -> int:
    """The set of places where `data` has this value, one bit for each."""
    return int(data.translate(bytes(b"01"[byte == value] for byte in range(256))), 2)


@lru_cache(maxsize=1)
def colorings(ring: int) -> tuple["array[int]", list[list[list[int]]]]:
    """before[code] is the number of colorings with a smaller code, and uses[s][v][c] is
    the set of colorings in slice s that give ring vertex v the color c."""
    across = [bytes(color ^ edge for color in range(256)) for edge in (3, 1, 2)]
    colors = [bytes([0])]  # of each vertex, for each choice of digits on the edges before it
    for _ in range(ring - 2):
        colors.append(b"".join(colors[-1].translate(edge) for edge in across))
    codes = 3 ** (ring - 2)
    colors.append(bytes([1]))  # vertex R-1, since the last edge has color 1
    proper = bytes(color != 1 for color in colors[-2][codes // 2 :])
    before = array("I", accumulate(proper, initial=0))
    uses: list[list[list[int]]] = [[] for _ in range(0, before[-1], SLICE)]
    for period in colors:
        column = bytes(compress((period * (codes // len(period)))[codes // 2 :], proper))
        for s, vertices in enumerate(uses):
            vertices.append([equal_to(c, column[s * SLICE : (s + 1) * SLICE]) for c in range(4)])
    return before, uses


def extendible(z: Configuration, order: list[int], uses: list[list[int]]) -> int:
    """The ring colorings of one slice that extend to Z.

    Color Z in the given order. For each coloring of the vertices that still have an
    uncolored neighbor, keep the set of ring colorings that go with it.
    """
    everything = sum(uses[0])
    active: list[int] = []
    ways: dict[tuple[int, ...], int] = {(): everything}
    for done, v in enumerate(order, 1):
        free = [everything] * 4
        for w in z.rotations[v]:
            if w < z.ring:
                free = [old & (everything ^ used) for old, used in zip(free, uses[w], strict=True)]
        adjacent = [w in z.rotations[v] for w in active]
        stays = [not set(z.rotations[w]).isdisjoint(order[done:]) for w in [*active, v]]
        active = list(compress([*active, v], stays))
        earlier, ways = ways, {}
        for colors, rings in earlier.items():
            for color in {0, 1, 2, 3}.difference(compress(colors, adjacent)):
                key, new = tuple(compress((*colors, color), stays)), rings & free[color]
                ways[key] = ways[key] | new if key in ways else new
        require(len(ways) <= MOST_WAYS, "the order is above the limit on partial colorings")
    return ways.get((), 0)


def cube_codes(ring: int, edges: tuple[int, ...]) -> list[int]:
    """The codes of the colorings in which `edges` are those not colored t.

    Bit j of the place in the list says whether edges[j] differs from the last of `edges`.
    The last but one needs no bit: each color is used on as many edges as R, modulo 2.
    """
    t, same, other = (1, 0, -1) if ring - 1 in edges else (0, 1, -1)
    weight = [3**i for i in range(ring - 2)] + [0, 0]
    codes = [sum(weight[i] * (same if i in edges else t) for i in range(ring))]
    for i in edges[:-2]:
        codes += [code + (other - same) * weight[i] for code in codes]
    forced = (other - same) * weight[edges[-2]] if edges else 0
    return [code + (x.bit_count() + ring) % 2 * forced for x, code in enumerate(codes)]


def every_matching(cube: dict[int, int], edges: list[int], start: int = 0) -> dict[int, int]:
    """For each x: the AND over matchings of the OR of cube[x after a swap of some pairs].

    An edge is given as its bit. A non-crossing matching has a first pair of consecutive
    edges, which begins in the first half; without that pair, its first such pair begins at
    most one place earlier. The pair with the last edge is never swapped: swapping all the
    other pairs instead gives the same coloring under other names.
    """
    if len(edges) <= 2:
        return cube
    result: list[int] = []
    for i in range(start, len(edges) // 2):
        low, pair = edges[i], edges[i] | edges[i + 1]
        half = {x: lanes | cube[x ^ pair] for x, lanes in cube.items() if not x & low}
        half = every_matching(half, edges[:i] + edges[i + 2 :], max(i - 1, 0))
        whole = [half[x ^ pair if x & low else x] for x in cube]
        result = list(map(and_, result, whole)) if result else whole
    return dict(zip(cube, result, strict=True))


def kempe_step(ring: int, rows: MutableSequence[int], width: int) -> MutableSequence[int]:
    """Each of the `width` bit positions of the rows is a set of colorings. Give for each
    the colorings that are in it, or from which one Kempe change is sure to reach it."""
    before, reached, mask = colorings(ring)[0], rows[:], (1 << width) - 1
    for size in range(0, ring + 1, 2):
        bits = [1 << j for j in range(size - 2)] + [0, 0]
        choices = combinations(range(ring), size) if size or ring % 2 == 0 else iter(())
        while group := list(islice(choices, 1 + min(LANES // width, 63))):
            cubes = ([before[abs(code)] for code in cube_codes(ring, edges)] for edges in group)
            columns = list(zip(*cubes, strict=True))  # cubes of one size go side by side
            cube = dict.fromkeys(range(len(columns)), 0)
            for x, column in enumerate(columns):
                for row in reversed(column):
                    cube[x] = cube[x] << width | rows[row]
            for x, lanes in every_matching(cube, bits).items():
                for row in columns[x]:
                    reached[row] |= lanes & mask
                    lanes >>= width
    return reached


def read_table(bundle: Bundle, z: Configuration, name: Any) -> bytes:
    """A table whose size and level 0 are right."""
    order, table = bundle.read(name, 2)
    plain = all(type(v) is int for v in sequence(order, "the order"))
    require(plain and sorted(order) == list(z.rotations), "the order is not of its vertices")
    before, uses = colorings(z.ring)
    require(type(table) is bytes and len(table) == before[-1], "the table has the wrong size")
    unknown = table.translate(None, bytes(range(HIGHEST_LEVEL + 1)))
    require(not unknown, f"a coloring has no level up to {HIGHEST_LEVEL}")
    for s, colors in enumerate(uses):
        listed = equal_to(0, table[s * SLICE : (s + 1) * SLICE])
        require(listed == extendible(z, order, colors), "level 0 is not the extendible colorings")
    return bytes(table)


def check_planes(ring: int, planes: list[tuple[int, int, bytes]]) -> None:
    """A plane is a configuration's number, a level b, and its table. Bit 8p + i of a coloring's
    row says that in plane p its level is at most b + i. A step must turn bit i into bit i + 1."""
    size = len(planes)
    data = bytearray(size * len(planes[0][2]))
    for p, (_, base, table) in enumerate(planes):
        data[p::size] = table.translate(bytes(255 << max(i - base, 0) & 255 for i in range(256)))
    rows: MutableSequence[int] = array("Q") if size <= 8 else []  # an array is smaller
    rows.extend(int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size))
    del data
    low_seven = int.from_bytes(b"\x7f" * size, "little")
    for place, reached in enumerate(kempe_step(ring, rows, 8 * size)):
        if wrong := (reached ^ rows[place] >> 1) & low_seven:
            number = planes[(wrong.bit_length() - 1) // 8][0]
            raise Rejected(f"configuration {number}: the levels disagree at coloring {place}")


def check_batch(bundle: Bundle, batch: list[tuple[int, Any]]) -> tuple[int, int]:
    """Check tables of one ring size; give their number of colorings and highest level."""
    planes, highest = [], 0
    for number, name in batch:
        z = configurations(bundle)[number]
        with about(f"configuration {number}"):
            table = read_table(bundle, z, name)
        top = max(level for level in range(HIGHEST_LEVEL + 1) if level in table)
        planes += [(number, base, table) for base in range(0, top, 7)]
        highest = max(highest, top)
    for start in range(0, len(planes), BATCH // len(table)):
        check_planes(z.ring, planes[start : start + BATCH // len(table)])
    return len(batch) * len(table), highest


def check_reducibility(bundle: Bundle) -> dict[str, Any]:
    found = configurations(bundle)
    for degree in 3, 4:
        require(any(z.degrees() == [degree] for z in found), f"no vertex of degree {degree}")
    by_ring = defaultdict(list)
    for number, name in enumerate(bundle.read("reducibility", len(found))):
        by_ring[found[number].ring].append((number, name))
    batches = []
    for ring, tables in sorted(by_ring.items(), reverse=True):
        count = -(-len(tables) // min(512, BATCH // 3 ** (ring - 2)))
        batches += [tables[i::count] for i in range(count)]
    results = in_parallel(check_batch, bundle, batches)
    return {
        "tables": len(found),
        "colorings": sum(count for count, _ in results),
        "highest_level": max(level for _, level in results),
    }
