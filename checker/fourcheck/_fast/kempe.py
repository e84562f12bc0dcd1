"""Twin of `improvable`, for all colorings of a ring and for many sets of good colorings at once.

Fix which edges have the kept color, and call the others *open*. A Kempe change leads from such a
coloring to another; together they form a *cube*. Up to renaming, a coloring of a cube is a *word*:
for each open edge but the last, the letter 0 if it has the color of the last, and 1 if not.

The edge colors of a ring have XOR 0, so each color is on an even number of edges if the ring is
even, and on an odd number if it is odd. Hence the number of open edges is even, and the words are
those whose number of 1s has the parity of the ring. They are always taken in alphabetical order.
"""

import struct
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, product

from . import Bits
from .colorings import index_by_code

GROUP_BYTES = 4096  # of rows that go through `every_matching` together; this affects only speed


def read_rows(data: bytes | bytearray, starts: Sequence[int], width: int) -> Bits:
    """The `width` bytes from each of these starts, all in one integer."""
    return int.from_bytes(b"".join([data[start : start + width] for start in starts]))


def write_rows(data: bytearray, starts: Sequence[int], width: int, bits: Bits) -> None:
    """The reverse of `read_rows`. The starts must differ."""
    rows = struct.iter_unpack(f"{width}s", bits.to_bytes(len(starts) * width))  # cut into rows
    view = memoryview(data)  # the same bytes, but quicker to write to
    for start, (row,) in zip(starts, rows, strict=True):
        view[start : start + width] = row


def cube_starts(ring: int, kept_edges: tuple[int, ...], width: int) -> list[int]:
    """For each word of a cube, where the row of its coloring starts."""
    # The digits of `code` for the kept color and for the letters. The last edge has the digit 0.
    kept, letter_0, letter_1 = (0, 1, -1) if ring - 1 in kept_edges else (1, 0, -1)
    weight = [3**edge for edge in range(ring - 2)] + [0, 0]
    open_edges = [edge for edge in range(ring) if edge not in kept_edges]
    # Begin with all letters 0, and free them from last to first. `even` and `odd` have the numbers
    # of the words so far with an even and an odd count of 1s, in alphabetical order.
    even = [sum(weight[i] * (kept if i in kept_edges else letter_0) for i in range(ring))]
    odd: list[int] = []
    for edge in reversed(open_edges[:-1]):
        increase = weight[edge] * (letter_1 - letter_0)
        even, odd = even + [n + increase for n in odd], odd + [n + increase for n in even]
    index = index_by_code(ring)  # the code of a coloring is its number, without the sign
    return [index[abs(number)] * width for number in (odd if ring % 2 else even)]


def groups_of_cubes(ring: int, size: int, most: int) -> Iterator[list[tuple[int, ...]]]:
    """All choices of kept edges that leave `size` edges open, in groups of at most `most`.

    Those of a group have the same highest edge. A coloring gives that edge one color, which decides
    the other kept edges. So no coloring is in two cubes of a group.
    """
    choices = combinations(reversed(range(ring)), ring - size)
    for _, alike in groupby(choices, key=lambda kept_edges: kept_edges[:1]):
        cubes = list(alike)
        for start in range(0, len(cubes), most):
            yield cubes[start : start + most]


@cache
def shortening(length: int, parity: int, position: int) -> tuple[list[int], list[list[int]]]:
    """Take two letters out of each word at `position`, and note at its end whether they differed.

    Two words get the same shorter word exactly if one is the other with that pair swapped. The
    shorter words are all those of their length and this parity, and both lists are numbered from 0.
    Give the shorter word of each word, and the two words of each shorter one.
    """
    words = [word for word in product((0, 1), repeat=length) if sum(word) % 2 == parity]
    shorter = [(*w[:position], *w[position + 2 :], w[position] ^ w[position + 1]) for w in words]
    number = {word: n for n, word in enumerate(sorted(set(shorter)))}
    longer: list[list[int]] = [[] for _ in number]
    for n, word in enumerate(shorter):
        longer[number[word]].append(n)
    return [number[word] for word in shorter], longer


def every_matching(good: list[Bits], size: int, parity: int, earliest: int = 0) -> list[Bits]:
    """For each word, the AND over all matchings of the OR of `good` over its Kempe changes.

    `size` edges are still to be matched. The words begin with their letters, less the last edge's;
    the notes that `shortening` has put after those take no part in any swap.

    Read a matching from left to right as brackets. Its first closing bracket follows its partner at
    once; call these two its *first pair*. Only opening brackets come before, so that pair begins in
    the first half. This call covers the matchings whose first pair begins at `earliest` or later.

    1. Those with the first pair at i are that pair together with any matching of the other edges
       whose own first pair begins at i - 1 or later.
    2. A swap of that pair is allowed for by calling a shorter word good if either of its words is.
    3. With four or more edges the first pair ends before the last edge. So the pair left in the end
       has that edge. It need not be swapped: to swap a set of pairs, or just those outside that
       set, gives the same coloring, with two colors renamed.

    With four edges, position 0 is the matching ()() and position 1 is (()).
    """
    if size == 2:
        return good
    length = len(good).bit_length()  # there are 2 ** (length - 1) words
    result: list[Bits] = []
    for position in range(earliest, size // 2):
        shorter, longer = shortening(length, parity, position)
        either = [good[word] | good[swapped] for word, swapped in longer]
        answers = every_matching(either, size - 2, parity, max(position - 1, 0))
        if position == earliest:
            result = [answers[word] for word in shorter]
        else:
            result = [old & answers[word] for old, word in zip(result, shorter, strict=True)]
    return result


def kempe_step(ring: int, good: bytes, width: int) -> bytearray:
    """`good` has a row of `width` bytes for each coloring, in the order of a table. Each bit of a
    row says whether the coloring is in some set. The same bit of the result says whether it is
    improvable when the colorings of that set are good.

    AND and OR treat each bit by itself, so several cubes of one size are done together: the integer
    for a word holds that word's row from each of them. A cube with no open edge is left out. It
    changes nothing, and the other cubes of its coloring allow the empty change too.
    """
    improvable = bytearray(len(good))
    for size in range(2, ring + 1, 2):
        for group in groups_of_cubes(ring, size, 1 + GROUP_BYTES // width):
            by_cube = [cube_starts(ring, kept_edges, width) for kept_edges in group]
            by_word = list(zip(*by_cube, strict=True))  # the same table, transposed
            rows = [read_rows(good, starts, width) for starts in by_word]
            for starts, answer in zip(by_word, every_matching(rows, size, ring % 2), strict=True):
                by_other_colors = read_rows(improvable, starts, width)
                write_rows(improvable, starts, width, by_other_colors | answer)
    return improvable
