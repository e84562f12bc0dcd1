"""Saying how much is done and how long the rest will take."""

import sys
import time
from collections.abc import Iterable
from typing import Any


def with_progress(results: Iterable[Any], weights: list[int], unit: str) -> list[Any]:
    """list(results). Meanwhile a terminal gets one line that changes; a file, two a minute."""
    on_terminal = sys.stderr.isatty()
    start = last_shown = time.monotonic()
    found, done, total = [], 0, sum(weights)
    for result, weight in zip(results, weights, strict=True):
        found.append(result)
        done += weight
        now = time.monotonic()
        if done < total and now - last_shown >= (0.2 if on_terminal else 30):
            last_shown = now
            minutes, seconds = divmod(round((now - start) * (total - done) / done), 60)
            line = f"  {done:,} of {total:,} {unit}, about {minutes}:{seconds:02} left"
            print(line, end="\033[K\r" if on_terminal else "\n", file=sys.stderr, flush=True)
    print("\033[K" if on_terminal else "", end="", file=sys.stderr, flush=True)  # erase the line
    return found
