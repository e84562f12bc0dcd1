"""Progress bars and text for a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._messages import plain, warn
from .._model.configuration import contract_text
from .._model.shape import fans, third_corners
from .._workers import Progress


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """Bars on a terminal; elsewhere a line when a step begins, and now and then."""
    if not sys.stderr.isatty():
        last = "", 0.0

        def log(step: str, done: int, total: int) -> None:
            nonlocal last
            if step != last[0] or time.monotonic() > last[1] + 15:
                warn(step if step != last[0] else f"{step}: {100 * done // max(total, 1)}%")
                last = step, time.monotonic()

        yield log
        return

    from rich import console, progress  # slow to import, so only when it is used

    columns = [progress.TextColumn("{task.description}", markup=False), progress.BarColumn()]
    columns += [progress.TaskProgressColumn(), progress.TimeElapsedColumn()]
    screen, tasks = console.Console(stderr=True), dict[str, progress.TaskID]()
    with progress.Progress(*columns, console=screen, redirect_stdout=sys.stdout.isatty()) as bars:

        def update(step: str, done: int, total: int) -> None:
            if step not in tasks:
                if len(tasks) >= screen.height - 4:
                    bars.remove_task(tasks.pop(next(iter(tasks))))
                tasks[step] = bars.add_task(plain(step))
            bars.update(tasks[step], completed=done if total else 1, total=total or 1)

        yield update


def shape_lines(data: dict[str, Any]) -> list[str]:
    """A table of the vertices of anything that has `degrees` and `faces`."""
    if "faces" not in data:
        return []
    third = third_corners(data["faces"])
    lines = ["vertex  degree  neighbors, clockwise (| is the boundary)"]
    for v, fan in enumerate(fans(third, len(data["degrees"]))):
        boundary = "" if (v, fan[-1]) in third else " |"
        degree = data["degrees"][v] or "ring"
        lines.append(f"{v:6}  {degree:6}  {' '.join(map(str, fan))}{boundary}")
    if data.get("contract"):
        lines.append(f"contract: {contract_text(data['contract'])}")
    if "coloring" in data:
        lines.append(f"colors modulo it, by vertex: {' '.join(map(str, data['coloring']))}")
    return lines
