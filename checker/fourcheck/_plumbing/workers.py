"""Running independent checks on all cores. A lost worker is an error, never a success."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from .bundle import Bundle
from .progress import with_progress

Result = TypeVar("Result")
Check = Callable[[Bundle, Any], Result]

MOST_ON_WINDOWS = 61  # Python's pool of processes refuses more there
worker_bundle: Bundle  # one object for a worker's life, so that what is cached for it lasts


def in_parallel(
    check: Check[Result],
    bundle: Bundle,
    items: Sequence[Any],
    unit: str,
    weight: Callable[[Any], int] = lambda item: 1,
) -> list[Result]:
    """[check(bundle, item) for item in items]. Progress counts `weight(item)` units for each."""
    weights = [weight(item) for item in items]
    if bundle.jobs == 1:
        return with_progress((check(bundle, item) for item in items), weights, unit)
    jobs = min(bundle.jobs, MOST_ON_WINDOWS) if sys.platform == "win32" else bundle.jobs
    size = 1 + len(items) // (200 * jobs)
    chunks = [items[start : start + size] for start in range(0, len(items), size)]
    with ProcessPoolExecutor(jobs, initializer=start_worker, initargs=(bundle,)) as pool:
        try:
            futures = [pool.submit(work, check, chunk) for chunk in chunks]
            # `result()` waits for the chunk, and raises here whatever its checks raised.
            results = (result for future in futures for result in future.result())
            return with_progress(results, weights, unit)
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.kill()  # or the pool would finish all chunks first
            raise


def work(check: Check[Result], chunk: Sequence[Any]) -> list[Result]:
    return [check(worker_bundle, item) for item in chunk]


def start_worker(bundle: Bundle) -> None:
    global worker_bundle
    worker_bundle = bundle
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


def end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


@contextmanager
def ending_on_ctrl_c() -> Iterator[None]:
    """Ctrl-C ends the process on the spot. As an exception it could be lost: Python ignores those
    that come up at certain moments, such as while it starts a worker."""
    main_process = os.getpid()

    def stop(signal_number: int, frame: object) -> None:
        if os.getpid() == main_process:  # a new worker has this handler for a moment too
            signal.signal(signal.SIGINT, lambda *_: None)  # a second Ctrl-C would say it again
            os.write(2, b"interrupted: nothing is verified\n")
            os._exit(130)

    earlier = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier)
