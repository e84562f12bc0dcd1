import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("helpers.support")

from helpers.bundles import whole_toy as whole_toy
from helpers.mutations import BUNDLES
from helpers.support import SHARED, clear_checker_caches

from fourcert._model import claims
from fourcert._read.configurations import read_configurations
from fourcheck._claims import theorems as _theorems

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def missing():
    """Call with a reason when something that a test needs is absent. CI must have it all."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="session")
def shared(missing):
    if not (SHARED / "U_2822.conf").exists():
        missing(f"the published data is not in {SHARED}; see docs/testing.md")
    return SHARED


@pytest.fixture(scope="session")
def steinberger(shared):
    return read_configurations(shared / "U_2822.conf")


def small_bundle(name):
    @pytest.fixture(scope="session", name=name)
    def fixture(tmp_path_factory):
        BUNDLES[name](folder := tmp_path_factory.mktemp(name))
        return folder

    return fixture


toy, tables, glued, contracted = map(small_bundle, ["toy", "tables", "glued", "contracted"])


@pytest.fixture
def copy_of(tmp_path):
    return lambda folder: shutil.copytree(folder, tmp_path / "bundle")


@pytest.fixture(autouse=True)
def fresh_checker():
    yield
    clear_checker_caches()


@pytest.fixture
def three_claims(monkeypatch, tables):
    """A small bundle, and a checker in which `flat` asks for no more than it proves."""
    monkeypatch.setitem(_theorems.THEOREMS, "flat", _theorems.FLAT[:3])
    return tables


@pytest.fixture
def short_theorem(monkeypatch):
    """In both packages `classic` stops before the cartwheels, so that a small set proves it."""
    monkeypatch.setitem(claims.THEOREMS, "classic", claims.THEOREMS["classic"][:5])
    monkeypatch.setitem(_theorems.THEOREMS, "classic", _theorems.CLASSIC[:5])
