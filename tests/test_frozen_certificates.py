"""What was stored in format version 1 keeps opening."""

import pytest
from helpers.support import ROOT, fourcert, fourcheck

from fourcheck._claims.theorems import FLAT

FROZEN = ROOT / "certificates" / "format-1"
CLAIMS = {
    "default": "configurations rules edge-charge edge-charge-unblocked low-degree degree-8 twin-x",
    "levels": "configurations reducibility",
    "cartwheels": "positive-charge zero-charge",
    "gluing": "degree-8 twin-x triangle-777 degree-7",
}


def test_there_is_one_of_every_kind():
    assert set(" ".join(CLAIMS.values()).split()) == set(FLAT)


@pytest.mark.slow
@pytest.mark.parametrize("folder", CLAIMS)
def test_the_checker_verifies_them(folder):
    claims = CLAIMS[folder].split()
    run = fourcheck(FROZEN / folder, "--json", *(f"--only={claim}" for claim in claims))
    verified = {
        name for name, entry in run.json()["claims"].items() if entry["status"] == "verified"
    }
    assert (run.code, verified) == (3, set(claims))


def test_the_generator_opens_them():
    assert fourcert("show", FROZEN / "cartwheels", "wheel:5556679").code == 0
    assert fourcert("show", FROZEN / "gluing", "gluing:degree-7:0").code == 0
    assert fourcert("diff", FROZEN / "levels", FROZEN / "default").out.startswith("Other facts.")
