"""A bundle in the making.

New parts wait in a hidden folder, named by their digests and recorded in a journal, so an
earlier bundle stays whole until the new one is complete, and a later run finds what is done.
`commit` takes the old manifest away, moves the parts in, and puts the new manifest last.
"""

import hashlib
import json
import shutil
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from .._errors import InputError
from .._read.bundle import (
    FORMAT,
    MANIFEST,
    PART_NAME,
    SUFFIX,
    Facts,
    read_content,
    read_manifest,
    unpack,
)
from .files import locked, write_atomically

METHOD = 1  # raise this when the same input gets other parts, so that old ones are not reused
WORK = ".fourcert-unfinished"
_DESKTOP_FILES = {".DS_Store", "Thumbs.db", "desktop.ini"}


class Record(NamedTuple):
    name: str
    inputs: str
    digest: str
    facts: Facts


def _inputs(name: str, method: int, digests: dict[str, str]) -> str:
    """All that a part depends on. A table depends only on the configuration in its name."""
    sources = () if name.startswith("levels/") else ("rules", "configurations")
    return " ".join([str(method), *(digests.get(source, "") for source in sources)])


def _compress(name: str, data: bytes) -> bytes:
    table = name.startswith("levels/")  # too irregular for long matches to pay
    strategy = zlib.Z_HUFFMAN_ONLY if table else zlib.Z_DEFAULT_STRATEGY
    stream = zlib.compressobj(4, zlib.DEFLATED, 31, 9, strategy)
    return stream.compress(data) + stream.flush()


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self.work = folder, folder / WORK
        self.digests: dict[str, str] = {}
        self.summary: dict[str, Facts] = {}
        self.reused = 0
        self._lock = threading.Lock()
        self._earlier: dict[tuple[str, str], Record] = {}
        self._find_earlier_work()
        self.work.mkdir(exist_ok=True)
        self._append("\n")  # ends a line that an earlier run left cut off

    def _part_files(self) -> dict[str, Path]:
        """By part name. Anything that is not ours is a reason to stop."""
        entries, found = sorted(self.folder.iterdir()), {}
        for path in entries:
            name = path.relative_to(self.folder).as_posix()
            folder = path.is_dir() and not path.is_symlink()
            if name == "levels" and folder:
                entries += sorted(path.iterdir())
            elif name.endswith(SUFFIX) and PART_NAME.fullmatch(name.removesuffix(SUFFIX)):
                found[name.removesuffix(SUFFIX)] = path
            elif name != (WORK if folder else MANIFEST) and path.name not in _DESKTOP_FILES:
                raise InputError(
                    f"{self.folder}: it holds {name!r}, which is not part of a bundle; "
                    "choose a new or empty folder"
                )
        return found

    def _find_earlier_work(self) -> None:
        self._part_files()
        if (self.folder / MANIFEST).exists():
            try:
                old = read_manifest(self.folder)
            except InputError as error:
                raise InputError(f"{error}; remove it, or choose another folder") from None
            for name, digest in old.parts.items():
                inputs = _inputs(name, old.method, old.parts)
                self._earlier[name, inputs] = Record(
                    name, inputs, digest, old.summary.get(name, {})
                )
        with suppress(FileNotFoundError):
            for line in (self.work / "journal").read_bytes().splitlines():
                with suppress(ValueError, TypeError):
                    record = Record(*json.loads(line))
                    self._earlier[record.name, record.inputs] = record

    def _append(self, text: str) -> None:
        with (self.work / "journal").open("a") as journal:
            journal.write(text)

    def _add(self, record: Record) -> None:
        with self._lock:
            self._append(json.dumps(record) + "\n")
            self.digests[record.name], self.summary[record.name] = record.digest, record.facts

    def _content(self, name: str, digest: str) -> bytes | None:
        waiting = self.work / digest
        with suppress(InputError):
            return read_content(
                waiting if waiting.exists() else self.folder / (name + SUFFIX), digest
            )
        return None

    def reuse(self, *names: str) -> list[bytes] | None:
        """Take these parts from an earlier run, if all are there, undamaged and up to date."""
        found = []
        for name in names:
            record = self._earlier.get((name, _inputs(name, METHOD, self.digests)))
            content = record and self._content(name, record.digest)
            if not record or not content:
                return None
            found.append((record, content))
        for record, _ in found:
            self._add(record)
        with self._lock:
            self.reused += len(names)
        return [content for _, content in found]

    def put(self, name: str, data: bytes, facts: Facts) -> None:
        try:
            unpack(data)
        except ValueError as error:
            raise InputError(f"part {name!r} is above the format's limits: {error}") from None
        digest = hashlib.sha256(data).hexdigest()
        write_atomically(self.work / digest, _compress(name, data))
        self._add(Record(name, _inputs(name, METHOD, self.digests), digest, facts))

    def commit(self, theorem: str) -> None:
        manifest = {
            "format": FORMAT,
            "theorem": theorem,
            "method": METHOD,
            "parts": dict(sorted(self.digests.items())),
            "summary": dict(sorted(self.summary.items())),
        }
        write_atomically(self.work / MANIFEST, json.dumps(manifest, indent=0).encode() + b"\n")
        (self.folder / "levels").mkdir(exist_ok=True)
        old = self._part_files()
        (self.folder / MANIFEST).unlink(missing_ok=True)
        moved: dict[str, Path] = {}
        for name, digest in self.digests.items():
            target = self.folder / (name + SUFFIX)
            if digest in moved:  # two parts with one content, such as an empty list
                shutil.copyfile(moved[digest], self.work / digest)
            if (self.work / digest).exists():
                moved[digest] = (self.work / digest).replace(target)
        for name in old.keys() - self.digests.keys():
            old[name].unlink()
        (self.work / MANIFEST).replace(self.folder / MANIFEST)
        shutil.rmtree(self.work)


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    with locked(folder, folder):
        yield Store(folder)
