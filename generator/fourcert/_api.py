"""What the commands do, as functions. docs/api.md describes them."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ._errors import FalseClaim, InputError
from ._model.configuration import canonical_set
from ._read.configurations import read_configurations
from ._read.rules import read_rules
from ._search.cartwheels import Enumeration, check_wheels, enumerate_cartwheels
from ._search.levels import Reduction, reduce_one
from ._search.prover import Discharging, Prover
from ._search.workers import Progress, Workers
from ._write.certify import THEOREMS, Certifier, check_usable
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
