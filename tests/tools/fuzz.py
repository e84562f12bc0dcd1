"""Fuzz for as long as you like: python -m tools.fuzz readers|checker CPU_SECONDS [SEED]"""

import faulthandler
import gc
import random
import sys
import tempfile
import time
from pathlib import Path

from helpers import file_fuzz
from helpers.mutations import BUNDLES, PARTS, Target
from helpers.support import clear_checker_caches


def checker_trial(folder):
    for name, make in BUNDLES.items():
        make(folder / name)
    targets = [Target(folder / name, claim, part) for name, claim, part in PARTS]

    def trial(draw):
        if draw.random() < 0.01:
            clear_checker_caches()
            gc.collect()
        return not draw.choice(targets).try_once(draw)

    return trial


def main(what, seconds, seed="0"):
    with tempfile.TemporaryDirectory() as scratch:
        folder, runs, accepted = Path(scratch), 0, 0
        trial = {"checker": checker_trial, "readers": readers_trial}[what](folder)
        end = time.process_time() + float(seconds)
        while time.process_time() < end:
            faulthandler.dump_traceback_later(120, exit=True)  # a hang
            try:
                accepted += trial(random.Random(f"{seed} {runs}"))
            except Exception:
                print(f"found by seed {seed}, run {runs}", file=sys.stderr)
                raise
            runs += 1
    print(f"{what}: {runs} damaged inputs, {accepted} accepted and confirmed, no fault")


def readers_trial(folder):
    return lambda draw: file_fuzz.try_once(draw, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
