"""Which of many patterns may occur around a vertex of G.

Take a center and one neighbor. The *place* (i, 0) is the neighbor i steps clockwise from
it, and (i, j) is the vertex j steps clockwise from the center around that neighbor. A
place names one vertex of G. So a pattern cannot occur if, at some place, its degrees and
those of a patch have nothing in common. Anything else *may* occur.
"""

from collections import defaultdict
from collections.abc import Iterable

from .._claims.patch import Pattern, Third, around

Place = tuple[int, int]


def places(third: Third, center: int, first: int, degree: int) -> set[tuple[Place, int]]:
    rim = {(i % degree, v) for i, v in around(third, center, first).items()}
    return {((i, j), w if j else v) for i, v in rim for j, w in around(third, v, center).items()}


class Catalog:
    """Patterns whose vertex `center`, 0 or 1, lies on a vertex of the given degree.

    The other end of their dart (0, 1) may lie on any spoke. A set of choices is an integer
    with the bit `spoke * len(patterns) + number` for each.
    """

    def __init__(self, patterns: list[Pattern], center: int, degree: int) -> None:
        self.size, self.degree = len(patterns), degree
        self.everything = (1 << degree * self.size) - 1
        self.known: dict[tuple[Place, int], int] = {}
        self.having: dict[Place, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for number, pattern in enumerate(patterns):
            if not number or pattern.third is not patterns[number - 1].third:
                where = places(pattern.third, center, 1 - center, degree)
            for place, v in where:
                self.having[place][pattern.degrees[v]] |= 1 << number

    def allowed(self, place: Place, degrees: int) -> int:
        """The choices that these degrees at this place do not rule out."""
        if (place, degrees) not in self.known:
            excluded = 0
            for spoke in range(self.degree):
                turned = (place[0] - spoke) % self.degree, place[1]
                for theirs, numbers in self.having[turned].items():
                    if not theirs & degrees:
                        excluded |= numbers << spoke * self.size
            self.known[place, degrees] = self.everything ^ excluded
        return self.known[place, degrees]

    def possible(self, degrees: list[int], where: Iterable[tuple[Place, int]]) -> int:
        choices = self.everything
        for place, v in where:
            choices &= self.allowed(place, degrees[v])
        return choices

    def members(self, choices: int) -> list[tuple[int, int]]:
        """The pairs (spoke, number) in a set of choices, in increasing order."""
        found = []
        while choices:
            bit = choices.bit_length() - 1
            found.append(divmod(bit, self.size))
            choices ^= 1 << bit
        return found[::-1]
