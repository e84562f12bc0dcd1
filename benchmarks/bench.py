"""Time fourcert and fourcheck on Steinberger's set and on the built-in one, in one run with other
people's programs if their paths are given. Keep the machine idle meanwhile."""

import argparse
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from authors import Comparison
from measure import Usage, measure, ours

CORES = 2
SAMPLE = 100


def time_reduce_c(program: Path, data: Path, scratch: Path) -> Usage:
    """It has one thread, so each core gets every other record."""
    records = re.split(r"\n\s*\n", data.read_text().strip())
    shares = [scratch / f"share-{core}.conf" for core in range(CORES)]
    for core, path in enumerate(shares):
        path.write_text("".join(record + "\n\n" for record in records[core::CORES]))
    with ThreadPoolExecutor(CORES) as pool:
        cpu, wall, megabytes, output = zip(
            *pool.map(lambda p: measure(program, p), shares), strict=True
        )
    if (done := "".join(output).count("***  D-reducible")) != len(records):
        raise SystemExit(f"{program} found {done} of {len(records)} configurations D-reducible")
    return Usage(sum(cpu), max(wall), max(megabytes), "")


def row(name: str, usage: Usage, peer: Usage | None, alone: Usage | None = None) -> None:
    faster = f"{peer.cpu / usage.cpu:.1f}" if peer else "-"
    scaling = f"{alone.wall / usage.wall:.2f}" if alone else "-"
    peak = max(usage.megabytes, alone.megabytes if alone else 0)
    cells = f"{usage.cpu:.1f} | {usage.wall:.1f} | {peak:.0f} | {faster} | {scaling}"
    print(f"| {name} | {cells} |", flush=True)


def size_in_megabytes(bundle: Path) -> float:
    return sum(path.stat().st_size for path in bundle.rglob("*") if path.is_file()) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="U_2822.conf")
    parser.add_argument("--reduce", type=Path, help="Steinberger's reduce.c, built")
    parser.add_argument("--authors", type=Path, help="the authors' C++ program, built")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch, data, peer = Path(name), arguments.data, None
        print("| Job | CPU s | Wall s | Peak MB | Times faster than reduce.c | Two cores / one |")
        print("| --- | --- | --- | --- | --- | --- |", flush=True)
        if arguments.reduce:
            peer = time_reduce_c(arguments.reduce.resolve(), data, scratch)
            row("reduce.c, Steinberger's set", peer, None)
        classic = "--theorem", "classic", "--configurations", data
        for title, words in {
            "fourcert reduce": ("fourcert", "reduce", data),
            "fourcert generate": ("fourcert", "generate", scratch / "classic-JOBS", *classic),
            "fourcheck": ("fourcheck", scratch / "classic-JOBS"),
        }.items():
            alone, both = (
                ours(*(str(w).replace("JOBS", str(jobs)) for w in words), "--jobs", jobs)
                for jobs in (1, CORES)
            )
            row(f"`{title}`, Steinberger's set", both, peer, alone)
        flat, jobs = scratch / "flat", ("--jobs", CORES)
        row("`fourcert generate`, built-in set", ours("fourcert", "generate", flat, *jobs), peer)
        row("`fourcheck`, built-in set", ours("fourcheck", flat, *jobs), peer)
        manifest = flat / "manifest.json"
        row(
            "`fourcert diff`, two default manifests", ours("fourcert", "diff", manifest, flat), None
        )
        sizes = size_in_megabytes(scratch / "classic-1"), size_in_megabytes(flat)
        print(
            "\nBundles: {:.0f} MB for Steinberger's set, {:.0f} MB for the built-in one.".format(
                *sizes
            )
        )
        if arguments.authors:
            sample = Comparison(arguments.authors, scratch / "classic-1", scratch / "files").sample(
                SAMPLE
            )
            print(
                f"Enumeration of {len(sample.wheels)} wheels, start-up left out on both sides: the "
                f"authors' program {sample.their_cpu:.1f} CPU s, ours {sample.our_cpu:.3f}, "
                f"{sample.their_cpu / sample.our_cpu:.0f} times faster; "
                f"counts differ on {len(sample.differing)} wheels."
            )


if __name__ == "__main__":
    main()
