"""Seeded damage with mended digests. The checker must reject it in so many words; or else what it
accepts must be another correct certificate."""

import random

import pytest
from helpers.mutations import PARTS, Target


@pytest.mark.parametrize(("fixture", "claim", "part"), PARTS)
def test_mutated_certificates(request, copy_of, fixture, claim, part):
    target = Target(copy_of(request.getfixturevalue(fixture)), claim, part)
    draw = random.Random(str(part))
    assert sum(target.try_once(draw) for _ in range(20)) >= 5
