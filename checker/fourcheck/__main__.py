"""The audit and its verdict. An audit ends with exit 0 only if every claim is verified."""

import gc
import json
import sys
from argparse import Namespace
from typing import Any

from ._claims.theorems import CLAIMS, THEOREMS, with_premises
from ._plumbing.bundle import Bundle
from ._plumbing.options import BadUsage, check_options, make_parser
from ._plumbing.rejection import Rejected, about, require
from ._plumbing.workers import ending_on_ctrl_c

Report = dict[str, Any]  # what --json prints
EXIT_CODES = {"verified": 0, "rejected": 1, "partial": 3}


def theorem_to_check(bundle: Bundle, demanded: str | None) -> str:
    require(bundle.theorem in THEOREMS, f"unknown theorem {bundle.theorem!r:.40}")
    if demanded is None:
        return bundle.theorem
    enough = set(THEOREMS[demanded]) <= set(THEOREMS[bundle.theorem])
    require(enough, f"the bundle claims theorem {bundle.theorem}, and not theorem {demanded}")
    return demanded


def claims_to_check(theorem: str, options: Namespace) -> list[str]:
    chosen = options.only or THEOREMS[theorem]
    for name in chosen:
        if name not in THEOREMS[theorem]:
            raise BadUsage(f"{name} is not a claim of this bundle's theorem, {theorem}")
    if options.with_premises:
        chosen = with_premises(chosen)
    return [name for name in THEOREMS[theorem] if name in chosen]


def audit(options: Namespace, report: Report) -> None:
    """Fill in the report, claim by claim. The first failure raises."""
    bundle = Bundle(options.bundle, options.jobs)
    report["theorem"] = theorem_to_check(bundle, options.theorem)
    chosen = claims_to_check(report["theorem"], options)
    for name in THEOREMS[report["theorem"]]:
        report["claims"][name] = {"status": "unchecked", "paper": CLAIMS[name].paper}
    ledger = None
    if options.ledger:
        from ._optional.ledger import Ledger

        ledger = Ledger(options.ledger, bundle)
        report["ledger"] = ledger.taken
    for name in chosen:
        print(f"checking {name}", file=sys.stderr, flush=True)
        report["claims"][name]["status"] = "rejected"  # until the check returns
        with about(name):
            figures = ledger.check(name) if ledger else CLAIMS[name].check(bundle)
        report["claims"][name].update(figures, status="verified")
        announce(f"{name} ({CLAIMS[name].paper})", figures, options)
    if options.spot_check:
        from ._optional.spot_check import spot_check

        with about("spot check"):
            report["spot_check"] = spot_check(bundle, chosen, options.spot_check, options.seed)
        announce("spot check", report["spot_check"], options)
    for part in "rules", "configurations":
        bundle.read(part)  # so that a digest is printed only if it is the part's
        report["digests"][part] = bundle.digests[part]


def announce(title: str, figures: dict[str, Any], options: Namespace) -> None:
    if not options.json:
        words = [f"{name.replace('_', ' ')} {value}" for name, value in figures.items()]
        print(f"ok  {title}: {', '.join(words)}", flush=True)


def judge(options: Namespace, report: Report) -> str:
    """Run the audit, put the verdict in the report, and give its reason."""
    try:
        audit(options, report)
    except BadUsage:
        raise
    except Exception as error:
        expected = isinstance(error, Rejected)
        report["reason"] = str(error) if expected else f"the check broke off: {error!r:.200}"
        return str(report["reason"])
    statuses = [claim["status"] for claim in report["claims"].values()]
    verified = statuses.count("verified")
    report["verdict"] = "verified" if verified == len(statuses) else "partial"
    reason = f"{verified} of the {len(statuses)} claims of theorem {report['theorem']} hold"
    if report["verdict"] == "partial" and not options.with_premises:
        reason += ", provided that the unchecked claims before them do"
    if options.ledger:
        reason += "; from the ledger: {tables} tables, {claims} other claims"
        reason = reason.format_map(report["ledger"])
    return reason


def main(argv: list[str] | None = None) -> int:
    parser = make_parser(list(THEOREMS), list(CLAIMS))
    options = parser.parse_args(argv)
    gc.set_threshold(100_000)  # only for speed: the checks make millions of lists, and few cycles
    report: Report = {"verdict": "rejected", "theorem": None, "claims": {}, "digests": {}}
    try:
        check_options(options)
        with ending_on_ctrl_c():
            reason = judge(options, report)
    except BadUsage as error:
        parser.error(str(error))  # exit 2
    if options.json:
        print(json.dumps(report))
    else:
        for part, digest in report["digests"].items():
            print(f"sha256 of the {part}: {digest}")
        print(f"{report['verdict'].upper()}: {reason}")
    return EXIT_CODES[report["verdict"]]


if __name__ == "__main__":
    sys.exit(main())
