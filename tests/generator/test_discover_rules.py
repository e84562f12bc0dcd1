"""Changes of the rules, and what they do to charges."""

import random

import pytest
from helpers.support import DATA

from fourcert._discharging.charges import Charges
from fourcert._discharging.prover import Discharging
from fourcert._discovery.gauge import Gauge
from fourcert._discovery.rule_changes import Change, narrowest_rules, small_changes, up_to_mirror
from fourcert._model.cartwheel import Cartwheel
from fourcert._model.rule import is_symmetric, why_unusable
from fourcert._read.rules import parse_rule, read_rules
from fourcert._read.text import Line

RULES = read_rules(None)


def rule(text):
    return parse_rule(Line(DATA, 1, f"name {text}"))


@pytest.fixture(scope="module")
def cartwheels():
    draw, found = random.Random(0), []
    for _ in range(60):
        wheel = "".join(draw.choices("55566779", k=draw.randint(5, 9)))
        for _ in range(3):
            outer = draw.choices([1, 1, 2, 2, 4, 8, 16], k=len(Cartwheel.open(wheel).outer))
            found.append(Cartwheel(wheel, bytes(outer)))
    return found


def test_the_gauge_gives_the_final_charge(cartwheels):
    combinations = Discharging(RULES).combinations
    charges = Gauge((c, c) for c in cartwheels).measure(RULES)
    for cartwheel in cartwheels[::9]:
        bound = Charges(cartwheel.wheel, RULES, combinations).bound(cartwheel.shape().degrees)
        assert charges[cartwheel] == bound.charge


def test_the_gauge_tells_which_charges_cross_zero(cartwheels):
    gauge, crossed = Gauge((c, c) for c in cartwheels), 0
    for change in list(small_changes(read_rules(DATA / "toy-rules.txt")))[::3]:
        after = gauge.measure(change.apply(RULES))
        before = gauge.measure(RULES)
        expected = {c for c in cartwheels if (before[c] > 0) != (after[c] > 0)}
        assert set(gauge.crossing(change)) == expected
        crossed += len(expected)
    assert crossed > 20


def test_open_degrees_are_taken_at_their_worst():
    gauge = Gauge([("open", Cartwheel.open("7999999"))])
    toward_the_center = rule("1 : 7 7 9+ 5 : 0-1-2 0-2-3")
    assert gauge.may_gain(Change((), (toward_the_center,))) == ["open"]
    from_the_center = rule("1 : 7 7 9+ 5 : 0-1-2 2-1-3")
    assert gauge.may_gain(Change((), (from_the_center,))) == []
    assert gauge.may_gain(Change((from_the_center,), ())) == ["open"]
    gauge.assume({"open": 1})
    assert gauge.crossing(Change((), (from_the_center,))) == []
    assert gauge.crossing(Change((), (rule("1 : 7 7 9+ : 0-1-2"),))) == []  # it also comes in
    assert gauge.crossing(Change((), (rule("1 : 7 9+ :"),))) == ["open"]


def test_small_changes_drop_widen_narrow_and_merge():
    five, six = rule("1 : 7 7+ 5 : 0-1-2"), rule("1 : 7 8+ 6 : 0-1-2")
    rules = Change((), (five, six)).apply([])
    outcomes = [change.apply(rules) for change in small_changes(rules)]
    assert all(is_symmetric(found) and not any(map(why_unusable, found)) for found in outcomes)
    for texts in (
        ["1 : 7 8+ 6 : 0-1-2"],
        ["1 : 7 7+ :", "1 : 7 8+ 6 : 0-1-2"],
        ["1 : 7 6+ 5 : 0-1-2", "1 : 7 8+ 6 : 0-1-2"],
        ["1 : 7 7..8 5 : 0-1-2", "1 : 7 8+ 6 : 0-1-2"],
        ["1 : 7 7+ 5 6+ : 0-1-2 0-2-3", "1 : 7 8+ 6 : 0-1-2"],
        ["1 : 7 7+ 6- : 0-1-2"],
    ):
        assert Change((), tuple(map(rule, texts))).apply([]) in outcomes, texts


def test_a_rule_that_stands_twice_is_dropped_once():
    twice = [rule("1 : 5 5+ :")] * 2
    assert up_to_mirror(twice) == twice
    assert next(small_changes(twice)).apply(twice) == twice[:1]


def test_a_narrowest_rule_takes_charge_from_its_cartwheel(cartwheels):
    tried = 0
    for cartwheel in (c for c in cartwheels if len(c.wheel) in (7, 8)):
        gauge = Gauge([(0, cartwheel)])
        for found in narrowest_rules(cartwheel):
            assert gauge.measure([found])[0] < gauge.measure([])[0]
            tried += 1
    assert tried > 50
