"""The command line."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

VERSION = "0.2.0"
EXITS = """exit status: 0 every claim of the theorem holds; 1 rejected; 2 bad usage or no bundle;
3 the claims chosen by --only hold, provided that their premises do"""


class BadUsage(Exception):
    """The options cannot be followed. This says nothing about the bundle."""


def make_parser(theorems: list[str], claims: list[str]) -> ArgumentParser:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    parser = ArgumentParser("fourcheck", description="Audit a bundle.", epilog=EXITS)
    add = parser.add_argument
    add("bundle", type=Path, help="a folder written by `fourcert generate`")
    add("--theorem", choices=theorems, help="demand this theorem (default: the bundle's own)")
    add("--only", action="append", choices=claims, metavar="CLAIM", help="check just this claim")
    add("--with-premises", action="store_true", help="with --only: also the claims it builds on")
    add("--ledger", type=Path, metavar="FILE", help="record what is verified, and skip what was")
    add("--spot-check", type=int, metavar="N", help="redo N entries and N bounds by definition")
    add("--seed", type=int, metavar="S", help="for --spot-check (default: a random one)")
    add("--jobs", type=int, default=cores, metavar="N", help="processes (default: all cores)")
    add("--json", action="store_true", help="print one JSON object")
    add("--version", action="version", version=f"fourcheck {VERSION}")
    return parser


def check_options(options: Namespace) -> None:
    if options.jobs < 1:
        raise BadUsage("--jobs must be at least 1")
    if options.spot_check is not None and options.spot_check < 1:
        raise BadUsage("--spot-check must be at least 1")
    if options.seed is not None and options.spot_check is None:
        raise BadUsage("--seed goes with --spot-check")
    if not os.path.isfile(options.bundle / "manifest.json"):
        raise BadUsage(f"no bundle at {options.bundle}: it has no manifest.json")
