import tomllib

from helpers.support import ROOT, fourcert


def test_the_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert fourcert("--version") == (0, f"fourcert {version}\n", "")
