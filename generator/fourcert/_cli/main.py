"""The entry point: choose the command, and turn failures into messages and exit codes."""

import io
import os
import sys

from .._errors import FalseClaim, InputError
from .._present.terminal import warn
from . import coloring, looking, proving
from .arguments import make_parser

_COMMANDS = {
    "generate": proving.generate,
    "reduce": proving.reduce,
    "cartwheels": proving.cartwheels,
    "discover": proving.discover,
    "diff": looking.diff,
    "show": looking.show,
    "report": looking.report,
    "export": looking.export,
    "color": coloring.color,
}


def main(argv: list[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            code = _COMMANDS[arguments.command](arguments)
        except FalseClaim as failure:
            code = proving.report_false(arguments, failure)
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        warn("fourcert: interrupted")
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except InputError as error:
        warn(f"fourcert: {error}")
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        warn(f"fourcert: {where}{error.strerror or error}")
    except MemoryError:
        warn("fourcert: out of memory")
    return 2
