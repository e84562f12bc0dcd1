"""The command line. Exit 0 is given in one place, after every claim has been verified."""

import argparse
import gc
import json
import os
import sys
from pathlib import Path
from typing import Any

from ._claims.theorems import THEOREMS
from ._plumbing.bundle import Bundle, Rejected, about, require

_EXITS = """exit status: 0 every claim of the bundle's theorem holds; 1 rejected; 2 bad usage or no
bundle; 3 the claims chosen by --only hold if the earlier ones do, which was not looked at"""


def _parser() -> argparse.ArgumentParser:
    claims = list({name: None for theorem in THEOREMS.values() for name in theorem})
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    parser = argparse.ArgumentParser("fourcheck", description="Audit a bundle.", epilog=_EXITS)
    add = parser.add_argument
    add("bundle", type=Path, help="a folder written by `fourcert generate`")
    add("--only", action="append", choices=claims, metavar="CLAIM", help="check just this claim")
    add("--jobs", type=int, default=cores or 1, metavar="N", help="processes (default: all cores)")
    add("--json", action="store_true", help="print one JSON object")
    return parser


def _audit(arguments: argparse.Namespace, report: dict[str, Any]) -> None:
    """Fill in the report, claim by claim. The first failure raises."""
    bundle = Bundle(arguments.bundle, arguments.jobs)
    require(bundle.theorem in THEOREMS, f"unknown theorem {bundle.theorem!r:.40}")
    claims = THEOREMS[bundle.theorem]
    for name in set(arguments.only or []) - set(claims):
        _parser().error(f"{name} is not a claim of this bundle's theorem, {bundle.theorem}")
    report["theorem"] = bundle.theorem
    for name, (paper, _) in claims.items():
        report["claims"][name] = {"status": "unchecked", "paper": paper}
    for name, (paper, check) in claims.items():
        if name in (arguments.only or claims):
            print(f"checking {name}", file=sys.stderr, flush=True)
            entry = report["claims"][name]
            entry["status"] = "rejected"  # until the check returns
            with about(name):
                figures = check(bundle)
            entry.update(figures, status="verified")
            if not arguments.json:
                text = ", ".join(f"{k.replace('_', ' ')} {v}" for k, v in figures.items())
                print(f"ok  {name} ({paper}): {text}", flush=True)
    for part in "rules", "configurations":
        bundle.read(part)
        report["digests"][part] = bundle.digests[part]


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if arguments.jobs < 1:
        _parser().error("--jobs must be at least 1")
    if not os.path.isfile(arguments.bundle / "manifest.json"):
        _parser().error(f"no bundle at {arguments.bundle}: it has no manifest.json")
    gc.set_threshold(100_000)  # the checks make millions of lists, and few cycles
    report: dict[str, Any] = {"verdict": "rejected", "theorem": None, "claims": {}, "digests": {}}
    try:
        _audit(arguments, report)
    except KeyboardInterrupt:
        print("interrupted: nothing is verified", file=sys.stderr)
        return 130
    except Exception as error:
        line = str(error) if isinstance(error, Rejected) else f"the check broke off: {error!r:.200}"
        code, report["reason"] = 1, line
    else:
        done = sum(entry["status"] == "verified" for entry in report["claims"].values())
        whole = done == len(report["claims"])
        report["verdict"], code = ("verified", 0) if whole else ("partial", 3)
        line = f"{done} of the {len(report['claims'])} claims of theorem {report['theorem']} hold"
        line += "" if whole else ", provided that the unchecked claims before them do"
    digests = [f"sha256 of the {part}: {digest}" for part, digest in report["digests"].items()]
    lines = [*digests, f"{report['verdict'].upper()}: {line}"]
    print(json.dumps(report) if arguments.json else "\n".join(lines))
    return code


if __name__ == "__main__":
    sys.exit(main())
