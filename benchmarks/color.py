"""Time both methods of `fourcert color` from file to answer, beside a rival. Prints Markdown.

The work folder keeps the graphs and the finished rows, so an interrupted run goes on where it was.
A row is measured again once a program has changed. Graphs are made and answers are checked in other
processes, so that the memory of this one does not count toward that of the programs.
"""

import argparse
import compileall
import hashlib
import json
import platform
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from graph_families import FAMILIES, shuffled
from measure import measure

import fourcert

METHODS = ["quick", "paper"]
LARGE_FAMILIES = ["Delaunay", "5-tube"]
MOST_RUNS, ENOUGH_SECONDS = 5, 6.0  # a program is run again until either is reached
PACKAGE = Path(fourcert.__file__).parent


class Result(NamedTuple):
    seconds: float  # the least CPU time of its runs
    megabytes: float


Row = dict[str, Result]  # by the name of the program


def write_graph(path: Path, family: str, size: int, shuffle: bool) -> None:
    edges = FAMILIES[family](size)
    unfinished = path.with_suffix(".partial")
    with unfinished.open("w") as file:
        file.writelines(f"{v} {w}\n" for v, w in (shuffled(edges) if shuffle else edges))
    unfinished.replace(path)


def check_answers(graph: Path, answers: list[Path]) -> None:
    """Each has a line `vertex,color` for every vertex, perhaps below a header."""
    import numpy

    ends = numpy.fromfile(graph, dtype=numpy.int32, sep=" ")
    for answer in answers:
        text = answer.read_text().removeprefix("vertex,color\n").replace(",", " ")
        numbers = numpy.fromstring(text, dtype=numpy.int32, sep=" ")
        colors = numpy.full(ends.max() + 1, -1)
        colors[numbers[0::2]] = numbers[1::2]
        if colors.min() < 0 or colors.max() > 3 or (colors[ends[0::2]] == colors[ends[1::2]]).any():
            sys.exit(f"{answer} is not a four-coloring of {graph}")


def in_other_process(job: Callable[[], None]) -> None:
    with ProcessPoolExecutor(1) as pool:
        pool.submit(job).result()


class Benchmark:
    def __init__(self, work: Path, rival: Path | None, shuffle: bool, again: bool) -> None:
        self.work, self.shuffle, self.again = work, shuffle, again
        self.commands = {"rival": [str(rival.resolve())]} if rival else {}
        for method in METHODS:
            self.commands[method] = [sys.executable, "-m", "fourcert", "color", "--method", method]
        programs = [*sorted(PACKAGE.rglob("*.py")), *PACKAGE.glob("*.so"), *filter(None, [rival])]
        self.version = hashlib.sha256(b"".join(map(Path.read_bytes, programs))).hexdigest()[:12]

    def row(self, family: str, size: int) -> Row:
        name = f"{family}-{size}-shuffled" if self.shuffle else f"{family}-{size}"
        graph, record = self.work / f"{name}.edges", self.work / f"{name}.{self.version}.json"
        if not graph.exists():
            in_other_process(partial(write_graph, graph, family, size, self.shuffle))
        if self.again or not record.exists():
            record.with_suffix(".partial").write_text(json.dumps(self.time_programs(graph)))
            record.with_suffix(".partial").replace(record)
        return {program: Result(*pair) for program, pair in json.loads(record.read_text()).items()}

    def time_programs(self, graph: Path) -> Row:
        """The programs take turns, so that a busy moment of the machine does not favor one."""
        answers = {program: self.work / f"answer-of-{program}.csv" for program in self.commands}
        runs: dict[str, list[Result]] = {program: [] for program in self.commands}
        for _ in range(MOST_RUNS):
            for program, command in self.commands.items():
                if sum(run.seconds for run in runs[program]) < ENOUGH_SECONDS:
                    runs[program].append(run_to_file([*command, str(graph)], answers[program]))
        in_other_process(partial(check_answers, graph, list(answers.values())))
        for answer in answers.values():
            answer.unlink()
        return {program: min(results) for program, results in runs.items()}


def run_to_file(command: list[str], answer: Path) -> Result:
    usage = measure("sh", "-c", 'exec "$@" > "$0"', answer, *command)
    return Result(usage.cpu, usage.megabytes)


def print_line(cells: Iterable[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def cells_of(family: str, row: Row, smaller: Row | None) -> dict[str, str]:
    """By heading. `smaller` is the row of a tenth of the size."""
    cells = {"Family": family}
    if "rival" in row:
        cells["Rival: s"] = f"{row['rival'].seconds:.2f}"
    for method in METHODS:
        seconds, megabytes = row[method]
        cells[f"`{method}`: s"] = f"{seconds:.2f}"
        if "rival" in row:
            cells[f"`{method}` / rival"] = f"{seconds / row['rival'].seconds:.2f}"
        if smaller:
            cells[f"`{method}`: tenfold step"] = f"{seconds / smaller[method].seconds:.1f}"
        cells[f"`{method}`: MB"] = f"{megabytes:.0f}"
    return cells


def print_table(size: int, rows: Iterable[dict[str, str]]) -> None:
    for number, cells in enumerate(rows):
        if not number:
            print(f"\nAt {size:,} vertices:\n")
            print_line(cells)
            print_line("---" for _ in cells)
        print_line(cells.values())


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    meaning = "a built program that takes a file of `u v` lines and prints `vertex,color` lines"
    add("--rival", type=Path, metavar="PATH", help=meaning)
    add("--work", type=Path, default=Path("build/color-bench"), help="default: %(default)s")
    add("--size", type=int, default=10**6, help="vertices (default: %(default)s)")
    add("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    meaning = "those of the families to run at ten times the size too (default: %(default)s)"
    add("--large", nargs="*", choices=FAMILIES, default=LARGE_FAMILIES, help=meaning)
    add("--shuffle", action="store_true", help="number the vertices and list the edges at random")
    add("--again", action="store_true", help="measure even the rows that are finished")
    arguments = parser.parse_args()
    if arguments.rival and not arguments.rival.is_file():
        parser.error(f"{arguments.rival} is not a file")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    arguments.work.mkdir(parents=True, exist_ok=True)
    compileall.compile_dir(PACKAGE, quiet=1)  # as an installation does
    benchmark = Benchmark(arguments.work, arguments.rival, arguments.shuffle, arguments.again)
    print(f"CPU seconds and peak memory on {platform.machine()},", end=" ")
    print(f"Python {platform.python_version()}.")
    size, rows = arguments.size, {}
    for family in arguments.families:
        print(f"Timing {family} at {size:,}", file=sys.stderr)
        rows[family] = benchmark.row(family, size)
    print_table(size, [cells_of(family, row, None) for family, row in rows.items()])
    large = []
    for family in (family for family in rows if family in arguments.large):
        print(f"Timing {family} at {10 * size:,}", file=sys.stderr)
        large.append(cells_of(family, benchmark.row(family, 10 * size), rows[family]))
    print_table(10 * size, large)


if __name__ == "__main__":
    main()
