"""`--ledger` saves time, and never changes a verdict."""

import os
import shutil
import subprocess
import sys

import pytest
from helpers.support import (
    ROOT,
    TOY_RULES,
    certify,
    edit_manifest,
    edit_part,
    fourcheck,
    read_part,
    small_reducible_set,
)

from fourcheck._claims import reducibility
from fourcheck._optional import ledger as module

TABLES = len(small_reducible_set()) + 2
NOTHING, EVERYTHING = {"tables": 0, "claims": 0}, {"tables": TABLES, "claims": 2}


@pytest.fixture
def bundle(three_claims, copy_of):
    return copy_of(three_claims)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def ledger(tmp_path):
    return tmp_path / "ledger"


def taken(bundle, ledger, jobs=1):
    """How much an audit that succeeds takes from the ledger."""
    run = fourcheck(bundle, "--ledger", ledger, "--json", "--jobs", jobs)
    assert run.code == 0, run.out
    return run.json()["ledger"]


def reason(bundle, ledger):
    run = fourcheck(bundle, "--ledger", ledger, "--json", "--jobs", 1)
    assert run.code == 1
    return run.json()["reason"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_second_audit_checks_nothing_and_says_the_same(bundle, ledger, monkeypatch, jobs):
    without = fourcheck(bundle, "--jobs", 1, "--json").json()
    assert "ledger" not in without
    first = fourcheck(bundle, "--jobs", jobs, "--json", "--ledger", ledger).json()
    assert first == without | {"ledger": NOTHING}
    monkeypatch.delattr(reducibility, "check_batch")
    second = fourcheck(bundle, "--jobs", jobs, "--json", "--ledger", ledger).json()
    assert second == without | {"ledger": EVERYTHING}
    assert fourcheck(bundle, "--ledger", ledger).out.endswith(
        f"claims of theorem flat hold; from the ledger: {TABLES} tables, 2 other claims\n"
    )


def test_a_new_version_checks_only_what_changed(three_claims, ledger, tmp_path):
    every = small_reducible_set()
    for name, given in ("old", every[:-2]), ("new", every[1:]):
        certify(tmp_path / name, given, TOY_RULES, only=["configurations", "reducibility"])
    assert taken(tmp_path / "old", ledger) == NOTHING
    assert taken(tmp_path / "new", ledger) == {"tables": TABLES - 3, "claims": 0}


def test_a_changed_table_with_a_mended_digest(bundle, ledger):
    taken(bundle, ledger)
    with edit_part(bundle, read_part(bundle, "reducibility")[2]) as part:
        part[1] = part[1].replace(b"\2", b"\3", 1)
    for _ in range(2):  # what was rejected is not recorded
        assert "configuration 2: the levels disagree" in reason(bundle, ledger)


@pytest.mark.parametrize("part", ["table", "rules"])
@pytest.mark.parametrize(
    ("damage", "message"),
    [("file", "truncated"), ("gone", "not a plain file"), ("digest", "wrong digest")],
)
def test_a_part_that_was_damaged_since(bundle, ledger, part, damage, message):
    taken(bundle, ledger)
    name = read_part(bundle, "reducibility")[2] if part == "table" else part
    path = bundle / f"{name}.msgpack.gz"
    if damage == "file":
        path.write_bytes(path.read_bytes()[:-1])
    elif damage == "gone":
        path.unlink()
    else:
        with edit_manifest(bundle) as manifest:
            manifest["parts"][name] = "0" * 64
    found = reason(bundle, ledger)
    assert found.startswith("reducibility: " if part == "table" else "rules: ")
    assert message in found


def test_a_verified_table_does_not_serve_another_configuration(bundle, ledger):
    taken(bundle, ledger)
    with edit_part(bundle, "reducibility") as names:
        names[-1] = names[-2]
    assert reason(bundle, ledger).startswith(f"reducibility: configuration {TABLES - 1}: ")
    with edit_part(bundle, "reducibility") as names:
        names[-1] = [names[-2]]
    assert "not a part name" in reason(bundle, ledger)


def test_a_table_that_vanishes_just_after_its_check_is_not_recorded(bundle, ledger, monkeypatch):
    check = reducibility.check_batch

    def check_and_delete(opened, batch):
        tables = check(opened, batch)
        if batch.ring == 6:
            (bundle / f"{batch.tasks[0].part}.msgpack.gz").unlink()
        return tables

    monkeypatch.setattr(reducibility, "check_batch", check_and_delete)
    taken(bundle, ledger)
    assert "not a plain file" in reason(bundle, ledger)


def test_changed_rules_are_checked_again(bundle, ledger):
    taken(bundle, ledger)
    with edit_part(bundle, "rules") as rules:
        rules[0][0] = 9
    assert "the charge is 9" in reason(bundle, ledger)


def test_one_claim_does_not_stand_for_another(tables, ledger):
    assert fourcheck(tables, "--only", "rules", "--ledger", ledger).code == 3
    assert fourcheck(tables, "--only", "edge-charge", "--ledger", ledger).code == 1


def test_a_changed_checker_trusts_no_earlier_entry(tables, ledger, tmp_path):
    shutil.copytree(ROOT / "checker" / "fourcheck", tmp_path / "fourcheck")
    command = [sys.executable, "-m", "fourcheck", tables, "--only", "rules", "--ledger", ledger]

    def verdict():
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout

    assert verdict().endswith("0 other claims\n")
    assert verdict().endswith("1 other claims\n")
    with (tmp_path / "fourcheck" / "_fast" / "kempe.py").open("a") as source:
        source.write("# changed\n")
    assert verdict().endswith("0 other claims\n")


def test_a_ledger_from_somebody_else_counts_for_nothing(bundle, ledger, monkeypatch, tmp_path):
    """A forger with this very checker records a false table."""
    with edit_part(bundle, read_part(bundle, "reducibility")[2]) as part:
        part[1] = part[1].replace(b"\2", b"\3", 1)
    with monkeypatch.context() as forger:
        forger.setenv("HOME", str(tmp_path))
        forger.setattr(reducibility, "check_steps", lambda ring, bands: None)
        assert taken(bundle, ledger) == NOTHING
    assert "the levels disagree" in reason(bundle, ledger)


def test_a_kill_at_any_point(bundle, ledger, home):
    """The file is only appended to, so a kill leaves the start of what a whole run writes."""
    taken(bundle, ledger)
    whole = ledger.read_bytes()
    book = module.open_book(ledger, module.Bundle(bundle))
    entries = list(book.read().items())
    assert len(entries) == TABLES + 2
    for length in [*range(250), *range(250, len(whole), 7)]:
        ledger.write_bytes(whole[:length])
        complete = sum(
            line in whole.splitlines()[1:] for line in whole[:length].splitlines() if line
        )
        assert list(book.read().items()) == entries[:complete]
    for length in 0, 5, len(whole) // 2, len(whole) - 5:
        ledger.write_bytes(whole[:length])
        assert sum(taken(bundle, ledger).values()) < TABLES + 2
        assert taken(bundle, ledger) == EVERYTHING
    (home / module.SECRET_FILE).write_bytes(b"torn")
    assert taken(bundle, ledger) == NOTHING
    assert taken(bundle, ledger) == EVERYTHING


def test_an_audit_that_is_killed_goes_on(bundle, ledger):
    script = """if True:
        import os, sys
        from fourcheck.__main__ import main
        from fourcheck._claims import reducibility
        check = reducibility.check_batch
        def dying(bundle, batch):
            return os.kill(os.getpid(), 9) if batch.ring == 6 else check(bundle, batch)
        reducibility.check_batch = dying
        main(sys.argv[1:])"""
    command = [sys.executable, "-c", script, bundle, "--ledger", ledger, "--jobs", "1"]
    assert subprocess.run(command, capture_output=True).returncode == -9
    assert taken(bundle, ledger) == {"tables": TABLES - 3, "claims": 1}


def test_an_edited_figure_is_not_repeated(bundle, ledger):
    taken(bundle, ledger)
    ledger.write_bytes(ledger.read_bytes().replace(b'"rules": 7', b'"rules": 8'))
    assert taken(bundle, ledger) == {"tables": TABLES, "claims": 1}


def test_another_file_is_left_as_it_is(bundle, ledger):
    ledger.write_bytes(content := b"\xff\x00 my thesis\n[" * 50)
    run = fourcheck(bundle, "--ledger", ledger, "--jobs", 1)
    assert (run.code, ledger.read_bytes()) == (0, content)
    assert "is not a ledger, so nothing is added to it" in run.err


def test_a_ledger_that_cannot_grow_does_not_stop_the_audit(bundle, ledger, capsys):
    book = module.open_book(ledger, module.Bundle(bundle))
    book._replace(path=ledger / "below").record({"subject": 1})
    assert "not recorded: Not a directory" in capsys.readouterr().err


def test_the_secret_is_the_auditors_alone(bundle, ledger, home):
    taken(bundle, ledger)
    assert (home / module.SECRET_FILE).stat().st_mode & 0o077 == 0


def test_where_a_ledger_cannot_be(bundle, ledger, tmp_path, home, monkeypatch):
    def refusal(path):
        run = fourcheck(bundle, "--ledger", path)
        assert (run.code, run.out) == (2, "")
        return run.err

    assert "is inside the bundle" in refusal(bundle / "ledger")
    (tmp_path / "link").symlink_to(bundle / "levels")
    assert "is inside the bundle" in refusal(tmp_path / "link" / "ledger")
    assert "is not a file" in refusal(tmp_path)
    assert "No such file or directory" in refusal(tmp_path / "nowhere" / "ledger")
    (home / module.SECRET_FILE).unlink()
    (home / module.SECRET_FILE).symlink_to(os.devnull)
    assert "does not keep what is written to it" in refusal(ledger)
    monkeypatch.setenv("HOME", str(bundle))
    assert "is inside the bundle" in refusal(ledger)


def test_a_checker_without_its_source_keeps_no_ledger(bundle, ledger, tmp_path, monkeypatch):
    monkeypatch.setattr(module, "__file__", str(tmp_path / "archive.zip" / "a" / "ledger.py"))
    run = fourcheck(bundle, "--ledger", ledger)
    assert run.code == 2
    assert "needs the checker's source" in run.err


def test_nothing_optional_is_loaded_without_its_option(tables):
    script = (
        "import sys; from fourcheck.__main__ import main; main(sys.argv[1:]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, tables, "--only", "rules"]
    loaded = subprocess.run(command, capture_output=True, text=True).stdout
    assert "fourcheck._claims.rules" in loaded
    assert "_optional" not in loaded
