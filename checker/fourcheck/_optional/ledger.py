"""`--ledger FILE`: the auditor's own record of what this checker has verified.

An entry stands for one table, or for one of the other claims. Its *subject* is a digest of all
that the check read from the bundle. Its *seal* is made from the subject, the figures that the
check gave, the source of this checker, and a secret that stays in the auditor's home folder. A
line without the right seal is passed over. So a line that is torn, or was written by another
checker or by another person, only means that the check is made again.
"""

import hashlib
import hmac
import json
import os
import secrets
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import msgpack

from .._claims import reducibility
from .._claims.configurations import configuration_records
from .._claims.reducibility import Batch, Task, Verified
from .._claims.theorems import CLAIMS, FLAT
from .._plumbing.bundle import Bundle
from .._plumbing.options import BadUsage
from .._plumbing.rejection import Rejected
from .._plumbing.workers import in_parallel

HEADING = b"fourcheck ledger\n"
SECRET_FILE = ".fourcheck-secret"
SECRET_BYTES = 32


def digest(value: Any) -> str:
    """`packb` gives bytes from which the value can be read back, with its types. So different
    values have different digests."""
    return hashlib.sha256(msgpack.packb(value)).hexdigest()


def checker_digest() -> str:
    """Of the source of this package, and of the versions of what runs it."""
    package = Path(__file__).parent.parent
    paths = sorted(package.rglob("*.py"))
    if not paths:
        raise BadUsage("--ledger needs the checker's source as plain files")
    sources = [[path.relative_to(package).as_posix(), path.read_bytes()] for path in paths]
    return digest([sources, sys.version, msgpack.version])


def read_secret(path: Path) -> bytes:
    if not path.exists() or path.stat().st_size != SECRET_BYTES:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, mode=0o600)
        with open(descriptor, "wb") as file:
            file.write(secrets.token_bytes(SECRET_BYTES))
    secret = path.read_bytes()
    if len(secret) != SECRET_BYTES:
        raise BadUsage(f"--ledger: {path} does not keep what is written to it")
    return secret


class Book(NamedTuple):
    """The file. Each line is a seal, a space, and the JSON of [subject, figures]."""

    path: Path
    key: bytes
    writable: bool

    def seal(self, entry: bytes) -> bytes:
        return hmac.new(self.key, entry, "sha256").hexdigest().encode()

    def read(self) -> dict[str, Any]:
        known = {}
        with self.path.open("rb") as file:
            for line in file:
                seal, _, entry = line.rstrip(b"\r\n").partition(b" ")
                if seal == self.seal(entry):
                    subject, figures = json.loads(entry)
                    known[subject] = figures
        return known

    def record(self, entries: dict[str, Any]) -> None:
        """A ledger that cannot be written is no fault of the bundle, so the audit goes on."""
        if not self.writable:
            return
        lines = b"\n"  # this ends a line that a killed run left torn
        for subject, figures in entries.items():
            entry = json.dumps([subject, figures]).encode()
            lines += self.seal(entry) + b" " + entry + b"\n"
        try:
            with self.path.open("ab", buffering=0) as file:
                file.write(lines)
        except OSError as error:
            print(f"warning: {self.path}: not recorded: {error.strerror}", file=sys.stderr)


def open_book(path: Path, bundle: Bundle) -> Book:
    secret_path = Path.home() / SECRET_FILE
    for own_file in path, secret_path:
        if own_file.resolve().is_relative_to(bundle.folder):
            raise BadUsage(
                f"--ledger: {own_file} is inside the bundle; keep it with your own files"
            )
    if path.exists() and not path.is_file():
        raise BadUsage(f"--ledger: {path} is not a file")
    key = read_secret(secret_path) + checker_digest().encode()
    with path.open("a+b") as file:
        file.seek(0)
        start = file.read(len(HEADING))
        is_ledger = HEADING.startswith(start)
        if is_ledger:
            file.write(HEADING[len(start) :])
        else:
            print(f"warning: {path} is not a ledger, so nothing is added to it", file=sys.stderr)
    return Book(path, key, is_ledger)


def fingerprint(bundle: Bundle, part: Any) -> list[str]:
    """The digest that pins a part's content, and one of its file, which may have been damaged since
    it was checked. Hashing the file is much quicker than unpacking it.

    A part that cannot be read gets a random fingerprint, so that no entry ever stands for it.
    """
    if type(part) is str and part in bundle.digests:
        with suppress(Rejected, OSError):
            file = bundle.read_file(f"{part}.msgpack.gz")
            return [bundle.digests[part], hashlib.sha256(file).hexdigest()]
    return [secrets.token_hex(SECRET_BYTES)]


def table_subject(bundle: Bundle, task: Task) -> str:
    record = configuration_records(bundle)[task.number]
    return digest(["table", record, fingerprint(bundle, task.part)])


def claim_subject(bundle: Bundle, claim: str) -> str:
    """All parts count, but for the tables if the claim is known to read none."""
    parts = sorted(bundle.digests)
    if claim in FLAT:  # `reducibility` does not come here
        parts = [part for part in parts if not part.startswith("levels/")]
    return digest([claim, [[part, fingerprint(bundle, part)] for part in parts]])


def check_and_record(book: Book, bundle: Bundle, batch: Batch) -> list[Verified]:
    tables = reducibility.check_batch(bundle, batch)
    subjects = [table_subject(bundle, task) for task in batch.tasks]
    book.record(dict(zip(subjects, tables, strict=True)))
    return tables


class Ledger:
    def __init__(self, path: Path, bundle: Bundle) -> None:
        self.bundle = bundle
        self.taken = {"tables": 0, "claims": 0}
        try:
            self.book = open_book(path, bundle)
            self.known = self.book.read()
        except OSError as error:
            raise BadUsage(f"--ledger: {error.filename or path}: {error.strerror}") from None

    def check(self, claim: str) -> dict[str, Any]:
        """What the claim's own check gives."""
        if claim == "reducibility":
            return self.check_tables()
        subject = claim_subject(self.bundle, claim)
        if subject in self.known:
            self.taken["claims"] += 1
            return dict(self.known[subject])
        figures = CLAIMS[claim].check(self.bundle)
        self.book.record({subject: figures})
        return figures

    def check_tables(self) -> dict[str, Any]:
        tables, left = [], []
        for task in reducibility.all_tasks(self.bundle):
            subject = table_subject(self.bundle, task)
            if subject in self.known:
                colorings, highest_level = self.known[subject]
                tables.append(Verified(colorings, highest_level))
            else:
                left.append(task)
        self.taken["tables"] = len(tables)
        batches = reducibility.make_batches(self.bundle, left)
        check = partial(check_and_record, self.book)
        for new in in_parallel(check, self.bundle, batches, "colorings", reducibility.size_of):
            tables += new
        return reducibility.figures_of(tables)
