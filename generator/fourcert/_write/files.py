"""Writing so that nothing is lost."""

import fcntl
import os
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .._errors import InputError


def write_atomically(path: Path, data: bytes) -> None:
    """The file has its old content or the new, whenever the process ends."""
    if path.exists() and not path.is_file():  # such as /dev/stdout
        path.write_bytes(data)
        return
    path = path.resolve()
    scratch = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_native_id()}.tmp")
    try:
        scratch.write_bytes(data)
        scratch.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def locked(folder: Path, shown: Path) -> Iterator[None]:
    """Make the folder, and keep other runs out. The lock ends with the process."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{shown}: another run is writing there") from None
        yield
    finally:
        os.close(descriptor)


def write_folder(folder: Path, files: Iterable[tuple[str, str]]) -> int:
    """Fill a new or empty folder, all at once or not at all; return the number of files."""
    import tempfile  # slow to import, and most commands write no folder

    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: it exists and is not an empty folder")
    folder.mkdir(parents=True, exist_ok=True)
    count = 0
    with tempfile.TemporaryDirectory(dir=folder, prefix=".unfinished-") as scratch:
        made = set()
        for name, text in files:
            path = Path(scratch, name)
            if path.parent not in made:
                path.parent.mkdir(parents=True, exist_ok=True)
                made.add(path.parent)
            path.write_bytes(text.encode())
            count += 1
        for path in sorted(Path(scratch).iterdir()):
            path.rename(folder / path.name)
    return count
