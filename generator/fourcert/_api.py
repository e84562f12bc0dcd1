"""What the commands do, as functions. docs/api.md describes them."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._certify.claims import Certifier, check_usable
from ._discharging.cartwheels import Enumeration, check_wheels, enumerate_cartwheels
from ._discharging.prover import Discharging, Prover
from ._discovery import run
from ._errors import FalseClaim, InputError
from ._levels.tables import Reduction, reduce_one
from ._model.claims import THEOREMS
from ._model.configuration import canonical_set
from ._model.options import ROUNDS
from ._present import drawing
from ._present.diff import Difference, compare
from ._present.explain import Explanation, explain
from ._present.report import MARK, report_page
from ._read.bundle import read_manifest
from ._read.configurations import read_configurations
from ._read.proof import open_proof
from ._read.rules import read_rules
from ._workers import Progress, Workers
from ._write.export import exported_files
from ._write.files import write_atomically, write_folder
from ._write.store import open_store

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Generated:
    """A bundle that has been written. `reused` of its `parts` came from an earlier run."""

    theorem: str
    claims: list[str]
    configurations: int
    rules: int
    parts: int
    reused: int


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _check_theorem(theorem: str) -> None:
    if theorem not in THEOREMS:
        raise InputError(f"the theorem is {theorem!r}; it must be 'classic' or 'flat'")


def generate(
    out: PathLike,
    *,
    configurations: PathLike | None = None,
    rules: PathLike | None = None,
    theorem: str = "flat",
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Generated:
    """Write a bundle into the folder `out`, or raise FalseClaim with a counterexample."""
    _check_theorem(theorem)
    workers = Workers(jobs, progress)
    given = read_configurations(_path(configurations)), read_rules(_path(rules))
    with open_store(Path(out)) as store:
        certifier = Certifier(store, *given, workers)
        for claim in THEOREMS[theorem]:
            certifier.certify(claim)
        store.commit(theorem)
    sizes = len(certifier.configurations), len(certifier.rules), len(store.digests)
    return Generated(theorem, list(THEOREMS[theorem]), *sizes, store.reused)


def reduce(
    *paths: PathLike, jobs: int | None = None, progress: Progress | None = None
) -> Iterator[Reduction]:
    """The levels of each configuration in these files and folders, in order."""
    given = [z for path in paths for z in read_configurations(Path(path))]
    workers = Workers(jobs, progress)
    return workers.map("reducibility", reduce_one, given, weight=lambda z: z.colorings)


def cartwheels(
    degree: int,
    *,
    wheels: Sequence[str] = (),
    configurations: PathLike | None = None,
    rules: PathLike | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Enumeration:
    """The paper's enumeration of bad cartwheels, on the given wheels or else on all."""
    check_wheels(degree, wheels)
    workers = Workers(jobs, progress)
    given, all_rules = read_configurations(_path(configurations)), read_rules(_path(rules))
    try:
        check_usable([z for z in given if max(map(len, z.rotations)) > 8], all_rules)
    except FalseClaim as failure:
        raise InputError(failure.reason) from None
    prover = Prover(Discharging(all_rules), canonical_set(given))
    return enumerate_cartwheels(prover, degree, wheels, workers)


@dataclass(frozen=True)
class Discovered:
    """A set that has been written; `colorings` is the total size of its level tables."""

    theorem: str
    configurations: int
    colorings: int


def discover(
    out: PathLike,
    *,
    start: PathLike | None = None,
    theorem: str = "flat",
    rounds: int = ROUNDS,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Discovered:
    """Find a set for which the theorem's claims hold, and write it to the file `out`."""
    _check_theorem(theorem)
    if rounds < 0:
        raise InputError("the number of rounds must not be negative")
    given = [] if start is None else read_configurations(Path(start))
    found = run.discover(Path(out), given, theorem, rounds, Workers(jobs, progress))
    return Discovered(theorem, len(found), sum(z.colorings for z in found))


def diff(old: PathLike, new: PathLike) -> Difference:
    """Compare two bundles, or their manifests, by meaning."""
    return compare(read_manifest(Path(old)), read_manifest(Path(new)))


def show(bundle: PathLike, item: str | None = None) -> Explanation:
    """Explain a bundle, or one item in it, such as "wheel:5556679"."""
    with open_proof(Path(bundle)) as proof:
        return explain(proof, item)


def draw(data: dict[str, Any]) -> str:
    """SVG for an Explanation's `data` or a FalseClaim's `counterexample`."""
    if "faces" not in data:
        raise InputError("there is nothing to draw; name an item")
    return drawing.draw(data)


def report(bundle: PathLike, out: PathLike, *, progress: Progress | None = None) -> Path:
    """Write index.html in the folder `out`, and return its path."""
    page = Path(out, "index.html")
    if page.exists() and MARK.encode() not in page.read_bytes():
        raise InputError(f"{page}: it exists, and is not a report; choose another folder")
    with open_proof(Path(bundle)) as proof:
        text = report_page(proof, Workers(1, progress).progress)
    page.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(page, text.encode())
    return page


def export(bundle: PathLike, out: PathLike) -> int:
    """Write other programs' files in a new or empty folder, and return their number."""
    with open_proof(Path(bundle)) as proof:
        return write_folder(Path(out), exported_files(proof))
