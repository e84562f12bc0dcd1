"""Time fourcert and fourcheck on the built-in proofs and the published ones, beside an earlier
checker of ours and other people's programs. Keep the machine idle meanwhile.

The whole run takes about an hour. Each row is saved in the work folder as soon as it is measured,
so the same command goes on after an interruption; empty the folder to measure anew.
"""

import argparse
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from authors import Comparison
from measure import Usage, measure, ours

from fourcert._model.configuration import Configuration, canonical_set
from fourcert._read.configurations import read_configurations

ROOT = Path(__file__).resolve().parent.parent
CORES = 2
SAMPLE = 100
EXCHANGED = 10

# Wall seconds on 128 threads, for the discharging alone and with no certificates, from RESULTS.md
# of kfl/4ct-checks-rust-lean.
PUBLISHED = {"the authors' C++": 10_313, "a Rust port": 1_787, "a Lean port": 7_111}


class Run:
    """The rows measured so far, and the folder that keeps them and the bundles."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.file = folder / "rows.json"
        saved = json.loads(self.file.read_text()) if self.file.exists() else {}
        self.rows = {title: Usage(*cells) for title, cells in saved.items()}

    def row(self, title: str, job: Callable[[], Usage]) -> None:
        """Measure the job unless that has been done, and print its row."""
        if title not in self.rows:
            self.rows[title] = job()._replace(output="")
            unfinished = self.file.with_suffix(".new")
            unfinished.write_text(json.dumps(self.rows, indent=1))
            unfinished.replace(self.file)
        usage = self.rows[title]
        print(
            f"| {title} | {usage.cpu:.1f} | {usage.wall:.1f} | {usage.megabytes:.0f} |", flush=True
        )


def time_reduce_c(program: Path, data: Path, scratch: Path) -> Usage:
    """It has one thread, so each core gets every other record."""
    records = re.split(r"\n\s*\n", data.read_text().strip())
    shares = [scratch / f"share-{core}.conf" for core in range(CORES)]
    for core, path in enumerate(shares):
        path.write_text("".join(record + "\n\n" for record in records[core::CORES]))
    with ThreadPoolExecutor(CORES) as pool:
        halves = list(pool.map(partial(measure, program), shares))
    done = sum(half.output.count("***  D-reducible") for half in halves)
    if done != len(records):
        raise SystemExit(f"{program} found {done} of {len(records)} configurations D-reducible")
    return Usage(
        cpu=sum(half.cpu for half in halves),
        wall=max(half.wall for half in halves),
        megabytes=max(half.megabytes for half in halves),
        output="",
    )


def time_generate(bundle: Path, *options: object) -> Usage:
    shutil.rmtree(bundle, ignore_errors=True)  # or it would reuse the parts
    return ours("fourcert", "generate", bundle, *options, "--jobs", CORES)


def time_audit(bundle: Path) -> Usage:
    usage = ours("fourcheck", bundle, "--jobs", CORES)
    bundle.with_suffix(".verdict").write_text(usage.output)
    return usage


def time_earlier_audit(commit: str, bundle: Path, only: str | None = None) -> Usage:
    """Run the checker as it was at a commit of this repository."""
    archive = subprocess.check_output(["git", "archive", f"{commit}:checker"], cwd=ROOT)
    folder = bundle.parent / f"checker-{commit}"
    folder.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    command: list[object] = [sys.executable, "-m", "fourcheck", bundle, "--jobs", CORES]
    if only:
        return measure(*command, "--only", only, cwd=folder, status=3)
    return measure(*command, cwd=folder)


def time_exchange(run: Run, others: Path) -> None:
    """Two versions of the built-in `flat` set, each with ten more from the paper's."""
    built_in = canonical_set(read_configurations(None))
    known = set(built_in)
    unused = [z for z in canonical_set(read_configurations(others)) if z not in known]
    extras = random.Random(0).sample(unused, 2 * EXCHANGED)
    bundle, ledger = run.folder / "versions", run.folder / "ledger"

    def audit_version(added: list[Configuration]) -> Usage:
        listing = run.folder / "version.txt"
        lines = ["fourcert configurations 1", *(z.text for z in built_in + added)]
        listing.write_text("\n".join(lines))
        ours("fourcert", "generate", bundle, "--theorem", "classic", "--configurations", listing)
        options = "--only", "reducibility", "--ledger", ledger, "--jobs", CORES
        return measure(sys.executable, "-m", "fourcheck", bundle, *options, status=3)

    def audit_first_version() -> Usage:
        ledger.unlink(missing_ok=True)
        return audit_version(extras[:EXCHANGED])

    run.row(
        "`reducibility` with a new ledger, built-in `flat` set and ten more", audit_first_version
    )
    run.row("The same with those ten exchanged", partial(audit_version, extras[EXCHANGED:]))


def time_proof(run: Run, name: str, title: str, *options: object) -> Path:
    """Generate a bundle and audit it."""
    bundle = run.folder / name
    run.row(f"`fourcert generate`, {title}", partial(time_generate, bundle, *options))
    run.row(f"`fourcheck`, {title}", partial(time_audit, bundle))
    return bundle


def from_files(theorem: str, configurations: Path, rules: Path) -> list[object]:
    return ["--theorem", theorem, "--configurations", configurations, "--rules", rules]


def time_published_proofs(run: Run, data: Path, commit: str) -> None:
    options = from_files("flat", data / "paper-configurations", data / "paper-rules")
    paper = time_proof(run, "paper", "the paper's set", *options)
    if commit:
        title = f"`fourcheck` of {commit}, the paper's set, `reducibility` alone"
        run.row(title, partial(time_earlier_audit, commit, paper, "reducibility"))
    steinberger = data / "U_2822.conf"
    reduce = partial(ours, "fourcert", "reduce", steinberger, "--jobs", CORES)
    run.row("`fourcert reduce`, Steinberger's set", reduce)
    options = from_files("classic", steinberger, data / "L_42")
    time_proof(run, "steinberger", "Steinberger's set", *options)
    options = from_files("contracts", data / "rsst_633.conf", data / "rsst_rules")
    time_proof(run, "rsst", "the 633", *options)


def time_built_in_proofs(run: Run, commit: str) -> None:
    time_proof(run, "contracts", "built-in `contracts`", "--theorem", "contracts")
    time_proof(run, "classic", "built-in `classic`", "--theorem", "classic")
    flat = time_proof(run, "flat", "built-in `flat`")
    if commit:
        title = f"`fourcheck` of {commit}, built-in `flat`"
        run.row(title, partial(time_earlier_audit, commit, flat))


def print_published_times_and_sizes(run: Run) -> None:
    for title, seconds in PUBLISHED.items():
        print(f"| Published: {title}, discharging alone, 128 threads | | {seconds:,} | |")
    print()
    for name in "paper", "steinberger", "rsst", "contracts", "classic", "flat":
        files = [path for path in (run.folder / name).rglob("*") if path.is_file()]
        size = sum(path.stat().st_size for path in files)
        print(f"The bundle `{name}` takes {size / 1e6:.0f} MB.")


def compare_enumeration(program: Path, bundle: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        sample = Comparison(program, bundle, Path(scratch) / "files").sample(SAMPLE)
    print(
        f"Enumeration of {len(sample.wheels)} wheels, start-up left out on both sides: the "
        f"authors' program {sample.their_cpu:.1f} CPU s, ours {sample.our_cpu:.3f}, "
        f"{sample.their_cpu / sample.our_cpu:.0f} times faster; "
        f"counts differ on {len(sample.differing)} wheels."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of published data")
    parser.add_argument("work", type=Path, help="a folder for the bundles and the rows")
    parser.add_argument("--earlier", metavar="COMMIT", help="a commit whose checker to time too")
    parser.add_argument("--reduce", type=Path, help="Steinberger's reduce.c, built")
    parser.add_argument("--reduce-1997", type=Path, help="the reduce.c of the 1997 proof, built")
    parser.add_argument("--authors", type=Path, help="the authors' C++ program, built")
    arguments = parser.parse_args()
    run, data = Run(arguments.work.resolve()), arguments.data.resolve()
    print("| Job | CPU s | Wall s | Peak MB |")
    print("| --- | --- | --- | --- |", flush=True)
    if arguments.reduce:
        job = partial(time_reduce_c, arguments.reduce.resolve(), data / "U_2822.conf", run.folder)
        run.row("reduce.c, Steinberger's set", job)
    if arguments.reduce_1997:
        command = arguments.reduce_1997.resolve(), data / "rsst_633.conf"
        run.row("The reduce.c of 1997, the 633", partial(measure, *command, cwd=run.folder))
    time_published_proofs(run, data, arguments.earlier)
    time_built_in_proofs(run, arguments.earlier)
    time_exchange(run, data / "paper-configurations")
    print_published_times_and_sizes(run)
    if arguments.authors:
        compare_enumeration(arguments.authors, run.folder / "flat")


if __name__ == "__main__":
    main()
