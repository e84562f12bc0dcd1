"""Fuzz the readers of graphs and maps: python -m tools.fuzz_graphs CPU_SECONDS [SEED]

A damaged file must be refused with a message that names it, or else be colored properly. Run it on
a build with the sanitizers, as `make fuzz` does.
"""

import faulthandler
import random
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from helpers.graph_fuzz import try_once


def main(seconds, seed="0"):
    codes = Counter()
    end = time.process_time() + float(seconds)
    with tempfile.TemporaryDirectory() as scratch:
        while time.process_time() < end:
            faulthandler.dump_traceback_later(60, exit=True)  # a hang
            try:
                codes[try_once(random.Random(f"{seed} {codes.total()}"), Path(scratch))] += 1
            except BaseException:
                print(f"found by seed {seed}, run {codes.total()}", file=sys.stderr)
                raise
    print(
        f"graphs: {codes.total()} damaged inputs, {codes[0]} colored and confirmed, "
        f"{codes[1]} not planar, {codes[2]} refused, no fault"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
