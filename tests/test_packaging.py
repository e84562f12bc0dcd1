"""A wheel and a git URL both install, and run away from the checkout."""

import shutil
import subprocess
import sys

import pytest
from helpers.support import DATA, ROOT


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode in (0, 3 * ("--only" in command)), done.stdout + done.stderr
    return done.stdout


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_installs_and_runs(tmp_path, whole_toy, source):
    leftovers = shutil.ignore_patterns(".*", "*.so", "*.egg-info", "__pycache__")
    (project := tmp_path / "project").mkdir()
    for name in "generator", "checker", "native":
        shutil.copytree(ROOT / name, project / name, ignore=leftovers)
    for name in "pyproject.toml", "setup.py", "MANIFEST.in", "README.md":
        shutil.copy(ROOT / name, project)
    if source == "wheel":  # by way of a source archive
        run(sys.executable, "-m", "build", "--outdir", tmp_path, project, cwd=tmp_path)
        target = next(tmp_path.glob("*.whl"))
    else:
        author = "-c", "user.name=test", "-c", "user.email=test@example.org"
        for step in ["init"], ["add", "."], ["commit", "-m", "test"]:
            run("git", *author, *step, cwd=project)
        target = f"git+{project.as_uri()}"
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    tools = tmp_path / "env" / "bin"
    run(sys.executable, "-m", "pip", "--python", tools / "python", "install", target, cwd=tmp_path)
    shutil.rmtree(project)

    assert "9 of 9" in run(tools / "fourcert", "reduce", DATA / "small-reducible.txt", cwd=tmp_path)
    assert "degree 11" in run(tools / "fourcert", "cartwheels", "--degree", "11", cwd=tmp_path)
    assert "Wrote" in run(tools / "fourcert", "report", whole_toy, "-o", "site", cwd=tmp_path)
    assert "PARTIAL" in run(tools / "fourcheck", whole_toy, "--only", "rules", cwd=tmp_path)
