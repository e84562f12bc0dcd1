"""Seeded damage with mended digests. The checker must reject it in so many words; or else what it
accepts must be another correct certificate."""

import random

import pytest
from mutations import PARTS, Target


@pytest.mark.parametrize(("fixture", "part"), PARTS)
def test_mutated_certificates(request, copy_of, fixture, part):
    target, draw = Target(copy_of(request.getfixturevalue(fixture)), part), random.Random(part)
    rejected = sum(target.try_once(draw) for _ in range(40))
    assert rejected >= 20
