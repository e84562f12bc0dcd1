"""The second checker accepts the small bundles, and rejects a forgery of each claim."""

import msgpack
import pytest
from helpers.second_checker import SecondChecker, Wrong
from helpers.support import read_part

pytestmark = pytest.mark.slow

TABLES = ["configurations", "reducibility", "rules"]
CHARGES = ["edge-charge", "edge-charge-unblocked", "positive-charge", "zero-charge", "low-degree"]
GLUED = ["degree-8", "twin-x", "triangle-777", "degree-7"]
HOLDING = {"toy": ["configurations", "rules", *CHARGES, *GLUED], "tables": TABLES, "glued": GLUED}


def checker(folder, forged=None):
    forged = forged or {}
    return SecondChecker(lambda part: forged[part] if part in forged else read_part(folder, part))


@pytest.mark.parametrize(
    ("bundle", "claim"), [(bundle, claim) for bundle in HOLDING for claim in HOLDING[bundle]]
)
def test_accepts(request, bundle, claim):
    assert checker(request.getfixturevalue(bundle)).check(claim) is None


def no_partners(trees):
    return [msgpack.packb(["glue", []])] * len(trees)


def block_falsely(trees):
    return [*trees[:2], ["configuration", 2, 0, 0, 0, 1], *trees[3:]]


def all_impossible(trees):
    return [msgpack.packb(["impossible"])] * len(trees)


FORGERIES = [
    ("tables", "configurations", "configurations", lambda p: [[3, [[2, 1, 0]]], *p], "the ring"),
    ("tables", "reducibility", "reducibility", lambda p: [*p[:-1], p[0]], "order|integer|levels"),
    ("tables", "rules", "rules", lambda p: [[1, [[5, None], [5, None]], []], *p], "sender"),
    ("toy", "edge-charge", "rules", lambda p: [[8, *rule[1:]] for rule in p], "above 8"),
    ("toy", "edge-charge-unblocked", "edge-charge-unblocked", block_falsely, "not hold"),
    ("toy", "positive-charge", "positive-charge-5", lambda p: p[1:], "wheels"),
    ("toy", "zero-charge", "zero-charge-7", lambda p: p[1:], "wheels"),
    ("toy", "low-degree", "low-degree", lambda p: [[w, p[0][1]] for w, _ in p], "does not hold"),
    ("glued", "degree-8", "degree-8", no_partners, "not a list of"),
    ("glued", "twin-x", "twin-x", all_impossible, "impossible"),
    ("glued", "triangle-777", "triangle-777", no_partners, "not a list of"),
    ("glued", "degree-7", "degree-7", no_partners, "not a list of"),
]


@pytest.mark.parametrize(
    ("bundle", "claim", "part", "forge", "reason"), FORGERIES, ids=[f[1] for f in FORGERIES]
)
def test_rejects(request, bundle, claim, part, forge, reason):
    folder = request.getfixturevalue(bundle)
    with pytest.raises(Wrong, match=reason):
        checker(folder, {part: forge(read_part(folder, part))}).check(claim)


def test_rejects_a_wrong_level(tables):
    name = read_part(tables, "reducibility")[-1]
    order, table = read_part(tables, name)
    with pytest.raises(Wrong, match="wrong levels"):
        checker(tables, {name: [order, bytes(len(table))]}).check("reducibility")


def test_checks_a_single_wheel(toy):
    wheel, packed = read_part(toy, "positive-charge-5")[0]
    second = checker(toy)
    assert second.check_wheel("positive-charge", wheel, packed) is None
    with pytest.raises(Wrong, match="does not hold"):
        second.check_wheel("positive-charge", "99999", packed)
    with pytest.raises(Wrong, match="wrong step"):
        second.check_wheel("positive-charge", "5555555", msgpack.packb(["charge"]))
