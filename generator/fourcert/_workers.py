"""Running kernels on all cores. They release the interpreter's lock, so threads suffice."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from ._errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[str, int, int], None]  # the step's name, work done, work in all


class Workers:
    def __init__(self, jobs: int | None = None, progress: Progress | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("the number of jobs must be at least 1")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.jobs = jobs or cores or 1
        self.progress: Progress = progress or (lambda step, done, total: None)

    def map(
        self,
        step: str,
        function: Callable[[Item], Result],
        items: Sequence[Item],
        chunk: int = 1,
        weight: Callable[[Item], int] = lambda item: 1,
    ) -> Iterator[Result]:
        """The results in order. Work runs a bounded way ahead, and stops when the caller does."""
        stopped = False

        def run(start: int) -> list[Result]:
            return [function(item) for item in items[start : start + chunk] if not stopped]

        total, done = sum(map(weight, items)), 0
        starts = deque(range(0, len(items), chunk))
        running: deque[tuple[int, Future[list[Result]]]] = deque()
        self.progress(step, done, total)
        with ThreadPoolExecutor(self.jobs) as pool:
            try:
                while starts or running:
                    while starts and len(running) < 32 * self.jobs:
                        running.append((starts[0], pool.submit(run, starts.popleft())))
                    start, future = running.popleft()
                    results = future.result()
                    done += sum(map(weight, items[start : start + chunk]))
                    self.progress(step, done, total)
                    yield from results
            finally:
                stopped = True
