"""Twin of `charge_bound`, for the many patches of one wheel's tree.

The bound is always taken with the faces of that wheel's cartwheel. Only the degrees of its second
neighbors vary: each other set is one digit's or the center's, and so stays whole or becomes empty.
What the faces and those sets decide is worked out once.
"""

from typing import NamedTuple

from .._definitions import Dart, Degrees, Patch, Rule, initial_charge, lay, places
from . import Bits
from .catalog import Catalog, demands


def catalog_of(rules: list[Rule], own_dart: Dart, degree: int) -> Catalog:
    patterns = [rule.pattern for rule in rules]
    return Catalog(
        [demands(p.degrees, places(p.third, own_dart, degree)) for p in patterns], degree
    )


class Center:
    """The combinations that a vertex of this degree can receive, and the rules that it can send."""

    def __init__(self, rules: list[Rule], combinations: list[Rule], degree: int) -> None:
        self.degree = degree
        self.rules = [rule for rule in rules if degree in rule.pattern.degrees[0]]
        self.outgoing = catalog_of(self.rules, (0, 1), degree)
        received = [one for one in combinations if degree in one.pattern.degrees[1]]
        self.incoming = catalog_of(received, (1, 0), degree)
        # For each spoke and each charge, the highest first: the choices that bring it there.
        self.bringing: list[dict[int, Bits]] = [{} for _ in range(degree)]
        for charge in sorted({one.charge for one in received}, reverse=True):
            numbers = sum(1 << n for n, one in enumerate(received) if one.charge == charge)
            for spoke in range(degree):
                self.bringing[spoke][charge] = self.incoming.on_spoke(spoke, numbers)

    def most_before_sending(self, incoming: Bits) -> int:
        """The charge of the center if each spoke brings the best of these choices."""
        total = initial_charge(self.degree)
        for on_this_spoke in self.bringing:
            for charge, choices in on_this_spoke.items():
                if choices & incoming:
                    total += charge
                    break
        return total


class Sending(NamedTuple):
    """A rule laid on the cartwheel. It holds once these vertices have only these degrees."""

    charge: int
    conditions: list[tuple[int, Degrees]]


class ChargeBound:
    def __init__(self, center: Center, cartwheel: Patch) -> None:
        self.center = center
        widest = cartwheel.degrees
        self.places = places(cartwheel.third, (0, 1), center.degree)
        known = demands(widest, self.places)
        self.incoming = center.incoming.possible(known)
        # For each second neighbor, and each set of degrees that it has had: the choices it allows.
        second_neighbors = range(center.degree + 1, len(widest))
        self.allowed: dict[int, dict[Degrees, Bits]] = {vertex: {} for vertex in second_neighbors}
        # `lay` takes each place of a rule to the same place here. So a rule that holds after some
        # narrowing shares a degree with the cartwheel at every place, and is among the possible.
        self.sendings = []
        for spoke, number in center.outgoing.as_list(center.outgoing.possible(known)):
            charge, pattern = center.rules[number]
            image = lay(pattern, cartwheel.third, (0, spoke + 1))
            if image is not None:
                wanted = [(there, pattern.degrees[own]) for own, there in image.items()]
                unmet = [(v, degrees) for v, degrees in wanted if not widest[v] <= degrees]
                self.sendings.append(Sending(charge, unmet))

    def most(self, degrees: list[Degrees]) -> int:
        """The bound when the second neighbors are narrowed to these degrees, none empty."""
        incoming = self.incoming
        for vertex, allowed in self.allowed.items():
            narrowed = degrees[vertex]
            if narrowed not in allowed:
                its_demands = [(place, narrowed) for place, v in self.places if v == vertex]
                allowed[narrowed] = self.center.incoming.possible(its_demands)
            incoming &= allowed[narrowed]
        total = self.center.most_before_sending(incoming)
        for charge, conditions in self.sendings:
            for vertex, wanted in conditions:
                if not degrees[vertex] <= wanted:
                    break
            else:  # there was no break: the rule holds
                total -= charge
        return total
