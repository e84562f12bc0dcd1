"""All cores, progress, and Ctrl-C."""

import itertools
import os
import queue
import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from fourcheck._plumbing import progress, workers
from fourcheck._plumbing.bundle import Bundle


def square(bundle, item):
    return item * item


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("count", [0, 1, 1001])
def test_every_item_is_checked(tables, jobs, count):
    found = workers.in_parallel(square, Bundle(tables, jobs), range(count), "items")
    assert found == [item * item for item in range(count)]


@pytest.mark.parametrize(("platform", "processes"), [("win32", 61), ("linux", 128)])
def test_windows_gets_no_more_processes_than_it_allows(tables, monkeypatch, platform, processes):
    asked, pool = [], workers.ProcessPoolExecutor

    def small_pool(jobs, **options):
        asked.append(jobs)
        return pool(1, **options)

    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(workers, "ProcessPoolExecutor", small_pool)
    assert workers.in_parallel(square, Bundle(tables, 128), [3], "items") == [9]
    assert asked == [processes]


@pytest.mark.parametrize(
    ("terminal", "expected"),
    [
        (False, "  2,000 of 4,000 colorings, about 0:40 left\n"),
        (
            True,
            "  1,000 of 4,000 colorings, about 1:00 left\033[K\r"
            "  2,000 of 4,000 colorings, about 0:40 left\033[K\r"
            "  3,000 of 4,000 colorings, about 0:20 left\033[K\r\033[K",
        ),
    ],
)
def test_progress_tells_the_work_done_and_the_time_left(monkeypatch, capsys, terminal, expected):
    clock = itertools.count(step=20)
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert progress.with_progress("abcd", [1000] * 4, "colorings") == list("abcd")
    assert capsys.readouterr().err == expected


def run_after(preparation, *arguments):
    """The checker in a process of its own. Its output ends only when all its workers have."""
    script = f"import os, signal, sys\n{preparation}\n"
    script += "from fourcheck.__main__ import main\nsys.exit(main(sys.argv[1:]))"
    command = [sys.executable, "-c", script, *map(str, arguments), "--jobs", "2"]
    return subprocess.run(command, capture_output=True, text=True, timeout=100, process_group=0)


@pytest.mark.parametrize("moment", ["before", "after_in_parent", "after_in_child"])
def test_ctrl_c_while_a_worker_starts(tables, moment):
    """Python ignores exceptions in these hooks, so KeyboardInterrupt would be lost."""
    hook = "import multiprocessing; multiprocessing.set_start_method('fork')\n"
    hook += f"os.register_at_fork({moment}=lambda: os.killpg(0, signal.SIGINT))"
    run = run_after(hook, tables, "--only", "reducibility")
    assert (run.returncode, run.stdout) == (130, "")
    assert run.stderr == "checking reducibility\ninterrupted: nothing is verified\n"


def test_workers_that_start_afresh_as_on_windows_and_macos(tables):
    spawning = "import multiprocessing; multiprocessing.set_start_method('spawn')"
    run = run_after(spawning, tables, "--only", "reducibility")
    assert run.returncode == 3, run.stderr
    assert "ok  reducibility" in run.stdout


def test_the_handler_of_ctrl_c_is_put_back():
    before = signal.getsignal(signal.SIGINT)
    with workers.ending_on_ctrl_c():
        assert signal.getsignal(signal.SIGINT) is not before
    assert signal.getsignal(signal.SIGINT) is before


def test_what_the_handler_of_ctrl_c_does(monkeypatch, capfd):
    codes = []
    monkeypatch.setattr(os, "_exit", codes.append)
    with workers.ending_on_ctrl_c():
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGINT)
    assert codes == [130]
    assert capfd.readouterr().err == "interrupted: nothing is verified\n"


def test_a_worker_ignores_ctrl_c_and_ends_when_its_parent_has(monkeypatch):
    events = queue.Queue()
    parent = SimpleNamespace(join=lambda: events.put("the parent has ended"))
    monkeypatch.setattr(workers.multiprocessing, "parent_process", lambda: parent)
    monkeypatch.setattr(os, "_exit", events.put)
    with workers.ending_on_ctrl_c():
        workers.start_worker(None)
        assert signal.getsignal(signal.SIGINT) == signal.SIG_IGN
    assert [events.get(timeout=20), events.get(timeout=20)] == ["the parent has ended", 1]
    workers.end_with_parent()
    assert list(events.queue) == ["the parent has ended", 1]


def fail_or_stall(bundle, item):
    if item == 0:
        raise ValueError(os.getpid())
    time.sleep(10**3)


def test_a_failure_does_not_wait_for_the_other_checks(tables):
    with pytest.raises(ValueError, match=r"\d+"):
        workers.in_parallel(fail_or_stall, Bundle(tables, 2), range(5), "items")
