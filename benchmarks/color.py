"""Time `fourcert color` from file to answer, beside CaDiCaL and networkx's DSATUR.

Prints Markdown and draws the plot. Graphs are made, and peers run, in child processes, so that the
memory of this one does not count toward theirs.
"""

import argparse
import json
import platform
import resource
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from graph_families import FAMILIES, dimacs
from measure import measure, ours

LARGE_FAMILIES = ["Delaunay", "stacked", "geodesic", "4-tube", "5-tube", "bipyramid", "grid"]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    stats: dict[str, Any]


class PeerRun(NamedTuple):
    seconds: float
    colors: int | None  # None if the time limit was hit


def edges_in(path: Path) -> Iterator[tuple[int, int]]:
    with path.open() as lines:
        yield from ((int(v), int(w)) for kind, v, w, *_ in map(str.split, lines) if kind == "e")


def count_colors(path: Path, colors: dict[int, int]) -> int:
    if any(colors[v] == colors[w] for v, w in edges_in(path)):
        sys.exit(f"the coloring of {path.name} is not proper")
    return len(set(colors.values()))


def cadical(path: Path) -> dict[int, int]:
    """The direct encoding: variable 4v + c says that vertex v has color c."""
    from pysat.solvers import Cadical153

    edges = list(edges_in(path))
    vertices = range(1, max(map(max, edges)) + 1)
    with Cadical153() as solver:
        solver.append_formula([4 * v + c for c in range(4)] for v in vertices)
        solver.append_formula([-4 * v - c, -4 * w - c] for v, w in edges for c in range(4))
        solver.solve()
        return {literal // 4: literal % 4 for literal in solver.get_model()[3:] if literal > 0}


def dsatur(path: Path) -> dict[int, int]:
    import networkx

    return dict(networkx.greedy_color(networkx.Graph(list(edges_in(path))), "DSATUR"))


PEERS = {"CaDiCaL": cadical, "DSATUR": dsatur}


def child(job: str, path: str, detail: str) -> None:
    file = Path(path)
    if job in FAMILIES:
        file.write_text(dimacs(FAMILIES[job](int(detail))))
    elif job in PEERS:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (int(detail), int(detail) + 5))
        colors = PEERS[job](file)
        print(time.process_time(), count_colors(file, colors))
    else:
        answer = json.loads(Path(detail).read_text())
        if count_colors(file, {int(v): color for v, color in answer["colors"].items()}) > 4:
            sys.exit(f"the coloring of {file.name} has more than four colors")
        print(json.dumps(answer["stats"]))


def in_child(*arguments: object) -> list[str]:
    return [sys.executable, __file__, "--child", *map(str, arguments)]


def graph_file(folder: Path, family: str, size: int) -> Path:
    if not (path := folder / f"{family}-{size}.col").exists():
        measure(*in_child(family, path, size))
    return path


def run_ours(path: Path) -> Run:
    usage = ours("fourcert", "color", path, "--json", "--stats")
    (answer := path.with_suffix(".json")).write_text(usage.output)
    stats = json.loads(measure(*in_child("check", path, answer)).output)
    return Run(usage.cpu, usage.megabytes, stats)


def run_peer(name: str, path: Path, limit: int) -> PeerRun:
    done = subprocess.run(in_child(name, path, limit), capture_output=True, text=True)
    if done.returncode == -signal.SIGXCPU:
        return PeerRun(limit, None)
    if done.returncode:
        sys.exit(f"{name} ended with {done.returncode}:\n{done.stderr}")
    seconds, colors = done.stdout.split()
    return PeerRun(float(seconds), int(colors))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def family_table(folder: Path, sizes: list[int]) -> dict[str, dict[int, Run]]:
    times = (f"{size:,}: s" for size in sizes)
    last = "Peak MB", "Rounds", "Least removed", "Kempe passes"
    heading("Family", *times, "Last tenfold step", *last)
    runs = {}
    for family in LARGE_FAMILIES:
        runs[family] = {size: run_ours(graph_file(folder, family, size)) for size in sizes}
        *_, before, large = runs[family].values()
        row(
            family,
            *(f"{run.seconds:.2f}" for run in runs[family].values()),
            f"{large.seconds / before.seconds:.1f}x",
            f"{large.megabytes:.0f}",
            large.stats["round_count"],
            f"{min(one['removed'] for one in large.stats['rounds']):.1%}",
            large.stats["kempe_passes"],
        )
    return runs


def peer_table(
    folder: Path, sizes: dict[str, list[int]], known: dict[int, Run], limit: int
) -> dict[str, dict[int, PeerRun]]:
    heading("Peer, on Delaunay", "Vertices", "Its s", "Its colors", "Our s", "Its time over ours")
    runs: dict[str, dict[int, PeerRun]] = {name: {} for name in PEERS}
    for name in PEERS:
        for size in sizes[name]:
            path = graph_file(folder, "Delaunay", size)
            peer = runs[name][size] = run_peer(name, path, limit)
            own, bound = (known.get(size) or run_ours(path)).seconds, "" if peer.colors else "over "
            times = f"{own:.2f}", f"{bound}{peer.seconds / own:.1f}x"
            row(name, f"{size:,}", f"{bound}{peer.seconds:.1f}", peer.colors or "stopped", *times)
    return runs


def plot(path: Path, own: dict[str, dict[int, Run]], peers: dict[str, dict[int, PeerRun]]) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "fourcert"})
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for family, runs in own.items():
        axes.loglog(list(runs), [run.seconds for run in runs.values()], "o-", label=family)
    for (name, tries), style in zip(peers.items(), ["ks--", "k^:"], strict=True):
        times = [run.seconds for run in tries.values()]
        axes.loglog(list(tries), times, style, label=f"{name}, Delaunay")
        for size in (size for size, run in tries.items() if not run.colors):
            axes.annotate("  stopped", (size, tries[size].seconds))
    axes.set(xlabel="vertices", ylabel="CPU seconds, from file to answer")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--largest", type=int, default=10**6, help="vertices; at least 10,000")
    parser.add_argument("--limit", type=int, default=200, help="CPU seconds for a peer's run")
    default = Path(__file__).parent.parent / "docs" / "coloring-times.svg"
    parser.add_argument("--plot", type=Path, default=default)
    parser.add_argument("--child", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        return child(*arguments.child)
    top = arguments.largest
    print(f"CPU seconds on {platform.machine()}, Python {platform.python_version()}.", end=" ")
    print(f"Peers are stopped after {arguments.limit} s.")
    with tempfile.TemporaryDirectory() as folder:
        own = family_table(Path(folder), [top // 100, top // 10, top])
        sizes = {"CaDiCaL": [top // 100, top // 10], "DSATUR": [top // 1000, 3 * top // 1000]}
        plot(arguments.plot, own, peer_table(Path(folder), sizes, own["Delaunay"], arguments.limit))


if __name__ == "__main__":
    main()
