"""Lemmas 4 to 7 of docs/proof.md, on real triangulations: charge, trees and cartwheels.

Each test follows its proof step by step, and ends by asserting which cases arose.
"""

import random
from collections import Counter
from itertools import combinations, pairwise

import pytest
from helpers import plain
from helpers.occurrences import (
    Completion,
    bounded_ball,
    charges,
    cyclic_pairs,
    extended_ball,
    is_obstructing,
    make_pattern,
    occurrence,
    rule_occurrences,
    rule_pattern,
    third_corners,
)
from helpers.support import ROOT, read_part
from helpers.triangulations import random_triangulation, with_short_cycles

from fourcert._read.rules import read_rules

RULES = read_rules(None)
BUNDLE = ROOT / "certificates" / "format-1" / "default"


@pytest.fixture(scope="module")
def samples():
    """Triangulations, each with all occurrences of all rules."""
    graphs = with_short_cycles(girths=(3,), seeds=range(60))
    graphs += with_short_cycles(girths=(4, 5), seeds=range(6))
    graphs += [random_triangulation(random.Random(seed), 100, flips=3) for seed in range(4)]
    return [(graph, rule_occurrences(RULES, graph)) for graph in graphs]


def test_lemma_4_total_charge(samples):
    folded = 0
    for graph, sendings in samples:
        charge = charges(graph, sendings)
        assert sum(charge.values()) == 120
        assert all(charge[v] <= 60 - 2 * graph.degree[v] for v in charge)
        for sending in sendings:
            if not sending.is_one_to_one():
                v = sending.image[1]
                assert charge[v] == plain.final_charge(RULES, graph.degree, graph.third, v)
                folded += 1
    assert folded > 0


def local_cycle(graph, sending, end, x, y):
    """The cycle that the proof of Lemma 5 makes of two vertices with one image."""
    edges = {frozenset(dart) for dart in third_corners(sending.pattern.faces)}
    image = sending.image

    def way_to(far):
        if {end, far} in edges:
            return [far]
        middles = [a for a in image if {end, a} in edges and {a, far} in edges]
        return [next(a for a in middles if graph.degree[image[a]] <= 8), far]

    return [image[v] for v in [end, *way_to(x), *way_to(y)[:-1]]]


def test_lemma_5_two_charges(samples):
    seen = Counter()
    for graph, sendings in samples:
        beside_a_cycle = set()
        for sending in sendings:
            image = sending.image
            same = [(x, y) for x, y in combinations(image, 2) if image[x] == image[y]]
            for end in 0, 1:
                assert set(image.values()) <= extended_ball(graph, image[end])
                for x, y in same:
                    cycle = local_cycle(graph, sending, end, x, y)
                    assert is_obstructing(graph, cycle)
                    assert len(set(cycle) - bounded_ball(graph, image[end])) <= 1
                    beside_a_cycle.add(image[end])
                    seen[len(cycle)] += 1
        ours = charges(graph, sendings)
        papers = charges(graph, [sending for sending in sendings if sending.is_one_to_one()])
        different = {v for v in ours if ours[v] != papers[v]}
        assert different <= beside_a_cycle
        seen["the charges differ"] += len(different)
    assert set(+seen) == {3, 4, "the charges differ"}


def degrees_of(text):
    return {degree for degree in range(5, 100) if str(min(degree, 9)) in text}


class Walk:
    """A patch with an occurrence, taken down a tree. Each step asserts that it still occurs."""

    def __init__(self, graph, pattern, dart, seen):
        self.graph, self.seen = graph, seen
        self.image, self.degrees, self.faces = [], [], []
        self.append(pattern, dart)

    def append(self, pattern, dart):
        start, image = len(self.image), occurrence(pattern, self.graph, dart)
        self.image += [image[v] for v in range(len(image))]
        self.degrees += [set(pattern.degrees[v]) for v in range(len(image))]
        self.faces += [tuple(start + v for v in face) for face in pattern.faces]
        return start

    def glue_at_the_root(self, pattern):
        start = self.append(pattern, self.image[:2])
        self.merge(0, start)
        self.merge(1, start + 1)
        self.settle()

    def merge(self, keep, drop):
        assert self.image[keep] == self.image[drop]
        self.degrees[keep] &= self.degrees[drop]
        self.faces = [tuple(keep if v == drop else v for v in face) for face in self.faces]

    def clash(self):
        third = {}
        for face in self.faces:
            for dart, corner in third_corners([face]).items():
                if third.setdefault(dart, corner) != corner:
                    return sorted((third[dart], corner))
        return None

    def settle(self):
        while pair := self.clash():
            self.merge(*pair)
            self.seen["merge"] += 1
        for a, b, c in self.faces:
            assert self.graph.third[self.image[a], self.image[b]] == self.image[c]
        for v, allowed in zip(self.image, self.degrees, strict=True):
            assert self.graph.degree[v] in allowed

    def close(self, center, first):
        third, fan = third_corners(self.faces), [first]
        while len(fan) < min(self.degrees[center]):
            fan.append(third[center, fan[-1]])
        assert self.degrees[center] == {len(set(fan))}
        self.faces.append((center, fan[-1], first))

    def leaf(self, tree):
        while tree[0] in ("split", "close"):
            self.seen[tree[0]] += 1
            if tree[0] == "close":
                _, center, first, tree = tree
                self.close(center, first)
            else:
                _, v, text, inside, outside = tree
                if self.graph.degree[self.image[v]] in degrees_of(text):
                    self.degrees[v] &= degrees_of(text)
                    tree = inside
                else:
                    self.degrees[v] -= degrees_of(text)
                    tree = outside
            self.settle()
        return tree


def combination_pattern(record):
    _, degrees, faces, _ = record
    return make_pattern(dict(enumerate(map(degrees_of, degrees))), (0, 1), faces)


def test_lemma_6_trees(samples):
    """Follow the trees of `edge-charge` and `edge-charge-unblocked` where a real graph leads."""
    rules = [rule_pattern(ranges, faces) for _, ranges, faces in read_part(BUNDLE, "rules")]
    listed, blocking = read_part(BUNDLE, "edge-charge"), read_part(BUNDLE, "edge-charge-unblocked")
    configurations, seen = read_part(BUNDLE, "configurations"), Counter()
    for graph, sendings in samples:
        count = Counter((sending.image[0], sending.image[1]) for sending in sendings)
        darts = [dart for dart, _ in count.most_common(8)]
        darts += [(s.image[0], s.image[1]) for s in sendings if not s.is_one_to_one()]
        for dart in darts:
            number, covered = 0, set()
            for r, rule in enumerate(rules):
                if image := occurrence(rule, graph, dart):
                    covered.update(image.values())
                    walk = Walk(graph, combination_pattern(listed[number]), dart, seen)
                    walk.glue_at_the_root(rule)
                    extensions = listed[number][3]
                    outcome, number = walk.leaf(extensions[r - len(rules)])
                    assert outcome == "combination"
            walk = Walk(graph, combination_pattern(listed[number]), dart, seen)
            assert set(walk.image) <= covered
            seen["not one-to-one"] += len(set(walk.image)) < len(walk.image)
            if blocking[number]:
                outcome, z, mirrored, side, a, b = walk.leaf(blocking[number])
                assert outcome == "configuration"
                completion = Completion(*configurations[z], mirrored)
                image = occurrence(completion.view(side), graph, (walk.image[a], walk.image[b]))
                assert {image[v] for v in completion.rotations} <= bounded_ball(graph, dart[1])
                seen["blocked"] += 1
    assert set(+seen) == {"merge", "split", "close", "blocked", "not one-to-one"}


def cartwheel(wheel):
    """For the degrees of the center's neighbors, with 9 for all from 9 up."""
    degrees = [{len(wheel)}, *(degrees_of(str(degree)) for degree in wheel)]
    faces = [(0, a, b) for a, b in cyclic_pairs(range(1, len(wheel) + 1))]
    for v, degree in enumerate(wheel, 1):
        if degree <= 8:
            after = {a: b for (center, a), b in third_corners(faces).items() if center == v}
            (first,) = after.keys() - after.values()
            (last,) = set(after.values()) - after.keys()
            assert len(after) + 1 <= 5
            new = range(len(degrees), len(degrees) + degree - len(after) - 1)
            degrees += [degrees_of("56789") for _ in new]
            faces += [(v, a, b) for a, b in pairwise([last, *new, first])]
    return make_pattern(dict(enumerate(degrees)), (0, 1), faces)


def test_lemma_7_cartwheels(samples):
    seen = Counter()
    for graph, _ in samples[::6]:
        for v in graph.degree:
            if all(graph.degree[w] >= 5 for w in bounded_ball(graph, v)):
                rim = graph.rotation(v)
                wheel = [min(graph.degree[w], 9) for w in rim]
                image = occurrence(cartwheel(wheel), graph, (v, rim[0]))
                assert set(image.values()) == extended_ball(graph, v)
                seen["not one-to-one"] += len(set(image.values())) < len(image)
                seen["a large neighbor"] += 9 in wheel
                seen["a last neighbor that lacks none"] += wheel[-1] == 5 and 9 not in wheel
    assert len(+seen) == 3, seen
