"""Verdicts and exit codes: nothing but a complete audit gives 0."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys

import msgpack
import pytest
from helpers.support import ROOT, edit_manifest, edit_part, fourcheck, read_part, write_content

from fourcert._model.claims import THEOREMS as GENERATED
from fourcheck._claims.theorems import THEOREMS
from fourcheck._plumbing import workers as _workers
from fourcheck._plumbing.bundle import Bundle


@pytest.fixture
def three_claims(monkeypatch, tables):
    """A theorem that the small bundle proves."""
    monkeypatch.setitem(THEOREMS, "flat", dict(list(THEOREMS["flat"].items())[:3]))
    return tables


def test_the_claims_of_each_theorem():
    classic = ["configurations", "reducibility", "rules"]
    classic += ["edge-charge", "edge-charge-unblocked", "positive-charge"]
    flat = [*classic, "zero-charge", "low-degree", "degree-8", "twin-x", "triangle-777", "degree-7"]
    assert {name: list(claims) for name, claims in THEOREMS.items()} == GENERATED
    assert {"classic": classic, "flat": flat} == GENERATED


@pytest.mark.parametrize("jobs", [1, 2])
def test_verified(three_claims, jobs):
    run, digests = fourcheck(three_claims, "--jobs", jobs), Bundle(three_claims).digests
    assert run.code == 0
    assert run.out.splitlines()[2:] == [
        "ok  rules (Definition 4.1, Lemmas 6.4, 11.2): rules 7, most vertices 4",
        f"sha256 of the rules: {digests['rules']}",
        f"sha256 of the configurations: {digests['configurations']}",
        "VERIFIED: 3 of the 3 claims of theorem flat hold",
    ]
    assert "checking reducibility" in run.err


def test_json(three_claims):
    report = fourcheck(three_claims, "--json", "--jobs", 1).json()
    assert (report["verdict"], report["theorem"]) == ("verified", "flat")
    assert report["digests"].keys() == {"rules", "configurations"}
    assert report["claims"]["rules"] == {
        "status": "verified",
        "paper": "Definition 4.1, Lemmas 6.4, 11.2",
        "rules": 7,
        "most_vertices": 4,
    }


def test_a_partial_audit_is_not_a_success(three_claims):
    run = fourcheck(three_claims, "--only", "rules", "--only", "configurations", "--json")
    assert (run.code, run.json()["verdict"]) == (3, "partial")
    assert run.json()["claims"]["reducibility"]["status"] == "unchecked"
    assert fourcheck(three_claims, "--only", "rules").out.endswith(
        "PARTIAL: 1 of the 3 claims of theorem flat hold, "
        "provided that the unchecked claims before them do\n"
    )


def test_bad_usage(tables, copy_of, tmp_path):
    with edit_manifest(bundle := copy_of(tables)) as manifest:
        manifest["theorem"] = "classic"
    for arguments, message in [
        ([tmp_path / "nowhere"], "no bundle at"),
        ([tmp_path], "it has no manifest.json"),
        ([bundle, "--jobs", 0], "--jobs must be at least 1"),
        ([bundle, "--only", "all"], "invalid choice"),
        ([bundle, "--only", "twin-x"], "twin-x is not a claim of this bundle's theorem, classic"),
    ]:
        run = fourcheck(*arguments)
        assert (run.code, run.out) == (2, "")
        assert message in run.err


def die(bundle, item):
    if item == 3:
        os.kill(os.getpid(), signal.SIGKILL)
    return item


def throw(error):
    raise error


@pytest.mark.parametrize(
    ("check", "code", "message"),
    [
        (lambda bundle: _workers.in_parallel(die, bundle, range(9)) and {}, 1, "BrokenProcessPool"),
        (lambda bundle: throw(MemoryError), 1, "REJECTED: the check broke off: MemoryError"),
        (lambda bundle: throw(KeyboardInterrupt), 130, "interrupted: nothing is verified"),
    ],
    ids=["lost worker", "crash", "interrupt"],
)
def test_an_accident_is_never_a_success(three_claims, check, code, message):
    THEOREMS["flat"]["rules"] = "", check
    run = fourcheck(three_claims, "--jobs", 2)
    assert run.code == code
    assert message in run.out + run.err
    assert "VERIFIED" not in run.out
    assert not multiprocessing.active_children()


def test_a_rejection_in_a_worker_arrives(tables, copy_of):
    with edit_part(bundle := copy_of(tables), "reducibility") as names:
        names[2] = names[3]
    run = fourcheck(bundle, "--jobs", 2)
    assert run.code == 1
    assert "REJECTED: reducibility: configuration 2: the order" in run.out


def test_what_is_too_deep_to_send_to_a_worker(glued, copy_of):
    trees = read_part(bundle := copy_of(glued), "degree-8")
    content = msgpack.packb([*trees[1:], None])[:-1] + b"\x91" * 1000 + b"\x90"
    write_content(bundle, "degree-8", content)
    run = fourcheck(bundle, "--only", "degree-8", "--jobs", 2)
    assert (run.code, "broke off" in run.out) == (1, False)


def square(bundle, item):
    return item * item


@pytest.mark.parametrize("jobs", [1, 2])
def test_every_item_is_checked(tables, jobs, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    found = _workers.in_parallel(square, Bundle(tables, jobs), range(1000))
    assert found == [item * item for item in range(1000)]
    assert "1000 of 1000" in capsys.readouterr().err


@pytest.mark.parametrize("forged", [False, True])
def test_a_bare_copy_runs_with_optimizations_on(tables, copy_of, tmp_path, forged):
    """With nothing but the standard library and msgpack, and with `assert` compiled away."""
    shutil.copytree(ROOT / "checker" / "fourcheck", tmp_path / "fourcheck")
    (tmp_path / "msgpack").symlink_to(os.path.dirname(msgpack.__file__))
    with edit_part(bundle := copy_of(tables), "rules") as rules:
        rules[0][0] -= 3 * forged
    command = [sys.executable, "-OO", "-S", "-E", "-m", "fourcheck", bundle, "--only", "rules"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == (1 if forged else 3), run.stderr
    assert ("the charge is -1" in run.stdout) == forged
