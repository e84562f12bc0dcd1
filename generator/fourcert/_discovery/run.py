"""A discovery that can be interrupted: each step is saved, and a later run replays them."""

import hashlib
import shutil
import zlib
from collections.abc import Sequence
from dataclasses import asdict
from itertools import count
from pathlib import Path

import msgpack

from .._certify.claims import check_usable
from .._discharging.prover import Discharging
from .._errors import FalseClaim, InputError
from .._levels.tables import check_reducible
from .._model.configuration import Configuration, canonical_set
from .._read.rules import read_rules
from .._read.text import own_format, read_lines
from .._workers import Workers
from .._write.files import locked, write_atomically
from .pool import Changes
from .rounds import Discovery, Position

METHOD = 1  # raise this when a step would go otherwise, so that saved steps are not mixed in


def _refuse_to_overwrite(out: Path) -> None:
    try:
        ours = not out.exists() or bool(own_format(read_lines(out), "configurations"))
    except InputError:
        ours = False
    if not ours:
        raise InputError(f"{out}: it exists, and is not a set that discover wrote")


def _claim_folder(work: Path, purpose: str) -> None:
    marker = work / "purpose"
    if marker.exists() and marker.read_text() != purpose:
        raise InputError(
            f"{work}: it holds an unfinished discovery with other options; "
            "repeat those, or remove it"
        )
    if not marker.exists() and any(not path.name.startswith(".") for path in work.iterdir()):
        raise InputError(f"{work}: it holds other files")
    write_atomically(marker, purpose.encode())


def _replay(work: Path, discovery: Discovery) -> bool:
    """Return whether there was anything. A damaged step is run again, and so are later ones."""
    for number in count():
        try:
            data = zlib.decompress((work / f"step-{number}").read_bytes())
        except (FileNotFoundError, zlib.error):
            break
        changes, position = msgpack.unpackb(data)
        discovery.pool.replay(Changes(*changes))
        discovery.at = Position(**position)
    return number > 0


def _save(work: Path, discovery: Discovery) -> None:
    data = msgpack.packb([discovery.pool.take_changes(), asdict(discovery.at)])
    write_atomically(work / f"step-{discovery.at.step}", zlib.compress(data, 1))


def discover(
    out: Path, start: Sequence[Configuration], theorem: str, rounds: int, workers: Workers
) -> list[Configuration]:
    _refuse_to_overwrite(out)
    start = canonical_set(start)
    check_usable(start, [])
    digest = hashlib.sha256(" ".join(z.key for z in start).encode()).hexdigest()
    work = out.with_name(out.name + ".unfinished")
    with locked(work, out):
        _claim_folder(work, f"method {METHOD}, {theorem}, {rounds} rounds, from {digest}\n")
        discovery = Discovery(Discharging(read_rules(None)), theorem == "flat", rounds, workers)
        if not _replay(work, discovery):
            try:
                list(workers.map("starting set", check_reducible, start))
            except FalseClaim:
                shutil.rmtree(work)
                raise
            discovery.begin(start)
            _save(work, discovery)
        while not discovery.at.done:
            discovery.advance()
            _save(work, discovery)
            workers.progress(discovery.describe(), 1, 1)
        result = canonical_set(discovery.configurations(discovery.at.best))
        lines = ["fourcert configurations 1", *(z.text for z in result), ""]
        write_atomically(out, "\n".join(lines).encode())
        shutil.rmtree(work)
    return result
