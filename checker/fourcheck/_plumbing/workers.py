"""Running independent checks on all cores. A lost worker is an error, never a success."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

from .bundle import Bundle

Result = TypeVar("Result")
worker_bundle: Bundle  # one object for a worker's life, so that its caches last


def start_worker(bundle: Bundle) -> None:
    global worker_bundle
    worker_bundle = bundle
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def work(check: Callable[[Bundle, Any], Result], items: Sequence[Any]) -> list[Result]:
    return [check(worker_bundle, item) for item in items]


def with_progress(results: Iterator[Result], total: int) -> list[Result]:
    found = []
    for done, result in enumerate(results, 1):
        found.append(result)
        if sys.stderr.isatty() and done * 100 // total > (done - 1) * 100 // total:
            print(f"  {done} of {total}\033[K", end="\r", file=sys.stderr, flush=True)
    return found


def in_parallel(
    check: Callable[[Bundle, Any], Result], bundle: Bundle, items: Sequence[Any]
) -> list[Result]:
    """The list of check(bundle, item) for all items."""
    if bundle.jobs == 1:
        return with_progress((check(bundle, item) for item in items), len(items))
    with ProcessPoolExecutor(bundle.jobs, initializer=start_worker, initargs=(bundle,)) as pool:
        try:
            size = 1 + len(items) // (200 * bundle.jobs)
            chunks = [
                pool.submit(work, check, items[i : i + size]) for i in range(0, len(items), size)
            ]
            return with_progress((result for c in chunks for result in c.result()), len(items))
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.kill()
            raise
