"""Lines for people to read, on standard output and standard error."""

import sys


def plain(text: str) -> str:
    """Names come from users' files: show control characters instead of obeying them."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def say(text: str) -> None:
    print(plain(text), flush=True)


def warn(text: str) -> None:
    print(plain(text), file=sys.stderr, flush=True)
