"""Timing whole commands."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Usage(NamedTuple):
    cpu: float  # seconds, user and system, of all its processes
    wall: float
    megabytes: float  # the peak of its largest process
    output: str


def measure(*command: object, cwd: Path | None = None, status: int = 0) -> Usage:
    """Run a command that should end with this exit status."""
    words = list(map(str, command))
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=out, stderr=err, cwd=cwd)
        _, ending, usage = os.wait4(process.pid, 0)
        wall, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(ending)
        out.seek(0)
        err.seek(0)
        if process.returncode != status:
            sys.exit(
                f"{' '.join(words)} ended with {process.returncode}:\n{err.read()}{out.read()}"
            )
        unit = 1 if sys.platform == "darwin" else 1024
        return Usage(
            usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss * unit / 1e6, out.read()
        )


def ours(*arguments: object) -> Usage:
    return measure(sys.executable, "-m", *arguments)
