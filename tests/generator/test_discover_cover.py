"""Choosing columns that cover all rows, on problems small enough to try every choice."""

import random
from itertools import combinations

import pytest

from fourcert._discovery.candidates import UNIT, Kind
from fourcert._discovery.pool import Pool
from fourcert._workers import Workers


def pool_of(rows, rings, bad=()):
    """Column n has the ring rings[n], and so a cost."""
    pool = Pool(Kind([], lambda key: key[2] not in bad, 8000), Workers(1))
    for number, ring in enumerate(rings):
        pool.column(bytes([ring, 255, number]))
    for name, row in enumerate(rows):
        pool.add_row(name, 0, row)
    return pool


@pytest.mark.parametrize("seed", range(5))
def test_annealing_comes_close_to_the_cheapest_cover(seed):
    draw = random.Random(seed)
    rows = [draw.sample(range(12), draw.randint(2, 4)) for _ in range(25)]
    pool = pool_of(rows, [draw.randrange(10, 18) for _ in range(12)])
    pool.trust(range(12))
    choices = (set(c) for size in range(13) for c in combinations(range(12), size))
    best = min(pool.cost(c) for c in choices if all(c.intersection(row) for row in rows))
    found = pool.anneal(frozenset(range(12)), pool.good, 300, UNIT // 2, seed)
    assert pool.uncovered(found) == []
    assert pool.cost(found) < 1.1 * best < pool.cost(range(12))


def test_only_what_is_chosen_is_tested():
    pool = pool_of([[0, 1, 3], [0, 2]], [10, 10, 10, 16], bad=[0])
    assert pool.complete(frozenset()) == {1, 2}
    assert pool.take_changes().verdicts == [(0, False), (1, True), (2, True)]


def test_a_row_that_is_not_needed():
    pool = pool_of([[0], [1]], [10, 10])
    pool.needed[1] = False
    assert pool.complete(frozenset()) == {0}


def test_scouting_goes_on_past_a_rival_that_fails():
    rows = [[0, 3, 4, 5], [1, 3, 4], [2, 3]]
    pool = pool_of(rows, [10, 10, 10, 10, 10, 11], bad=[3])
    pool.trust([0, 1, 2])
    pool.scout(frozenset([0, 1, 2]))
    assert (pool.good, pool.costs[3], pool.costs[5] > 0) == ({0, 1, 2, 4}, 0, True)


def test_each_part_comes_from_the_cheaper_cover():
    rows = [[0, 2], [1, 2], [3, 4], [3, 5], [6, 2, 3]]
    pool = pool_of(rows, [10] * 7)
    assert pool.best_of_both(frozenset([0, 1, 3, 6]), frozenset([2, 4, 5, 6])) == {2, 3, 6}
