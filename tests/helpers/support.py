"""Forging bundles, and running the two commands in this process."""

import contextlib
import gzip
import hashlib
import io
import json
import os
import sys
from pathlib import Path
from typing import NamedTuple

import msgpack

from fourcert._cli.main import main as fourcert_main
from fourcert._read.configurations import parse_configuration
from fourcert._read.text import Line
from fourcheck.__main__ import main as fourcheck_main
from helpers.bundles import SMALL_BUNDLES as SMALL_BUNDLES
from helpers.bundles import TOY_RULES as TOY_RULES
from helpers.bundles import certify as certify
from helpers.bundles import short_list as short_list
from helpers.bundles import small_reducible_set as small_reducible_set

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
SHARED = Path(os.environ.get("FOURCERT_DATA", ROOT.parent / "shared" / "data"))


def configuration(text):
    return parse_configuration(Line(Path("test"), 1, text))


DIAMOND = configuration("bABCc acdFA aCDdb bcDEF")


def clear_checker_caches():
    """The checker remembers each bundle that it opens, as it is made to open only one."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("fourcheck.") else ():
            getattr(value, "cache_clear", lambda: None)()


class Run(NamedTuple):
    code: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)


def _run(main, arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
    return Run(code, out.getvalue(), err.getvalue())


def fourcert(*arguments):
    return _run(fourcert_main, arguments)


def fourcheck(*arguments):
    return _run(fourcheck_main, arguments)


def audit(folder, claim):
    return fourcheck(folder, "--only", claim, "--jobs", 1, "--json")


def figures(folder, claim):
    """Of a claim that must hold."""
    run = audit(folder, claim)
    assert run.code == 3, run.out
    entry = run.json()["claims"][claim]
    assert entry.pop("status") == "verified"
    del entry["paper"]
    return entry


def assert_rejected(folder, claim, *phrases):
    run = audit(folder, claim)
    report = run.json()
    assert (run.code, report["verdict"]) == (1, "rejected")
    assert report["claims"][claim]["status"] == "rejected"
    assert report["reason"].startswith(claim + ": ")
    for phrase in phrases:
        assert phrase in report["reason"]


@contextlib.contextmanager
def edit_manifest(folder):
    manifest = json.loads((folder / "manifest.json").read_text())
    yield manifest
    (folder / "manifest.json").write_text(json.dumps(manifest))


def read_part(folder, name):
    return msgpack.unpackb(gzip.decompress((folder / f"{name}.msgpack.gz").read_bytes()))


def write_content(folder, name, data):
    """Replace a part, and mend its digest."""
    (folder / "levels").mkdir(exist_ok=True)
    (folder / f"{name}.msgpack.gz").write_bytes(gzip.compress(data, 1))
    with edit_manifest(folder) as manifest:
        manifest["parts"][name] = hashlib.sha256(data).hexdigest()


def write_part(folder, name, value):
    write_content(folder, name, msgpack.packb(value))


@contextlib.contextmanager
def edit_part(folder, name):
    value = read_part(folder, name)
    yield value
    write_part(folder, name, value)


def bundle_of(folder, **parts):
    """A bundle with just these parts; an underscore in a name stands for a hyphen."""
    (folder / "manifest.json").write_text('{"format": 1, "theorem": "flat", "parts": {}}')
    for name, value in {"rules": [], "configurations": [], **parts}.items():
        write_part(folder, name.replace("_", "-"), value)
    return folder


def nodes(tree):
    """All nodes of a tree, to be changed in place."""
    yield tree
    if tree[0] == "split":
        children = tree[3:]
    elif tree[0] == "glue":
        children = [branch[2] for branch in tree[1]]
    else:
        children = tree[3:] if tree[0] == "close" else []
    for child in children:
        yield from nodes(child)


@contextlib.contextmanager
def edit_node(folder, name, wanted):
    """The first node in a part's packed trees that is of this kind, or that `wanted` accepts."""
    accepts = wanted if callable(wanted) else lambda node: node[0] == wanted
    with edit_part(folder, name) as records:
        for number, record in enumerate(records):
            holder, place = (record, 1) if isinstance(record, list) else (records, number)
            tree = msgpack.unpackb(holder[place])
            if node := next(filter(accepts, nodes(tree)), None):
                yield node
                holder[place] = msgpack.packb(tree)
                return
        raise LookupError(f"{name} has no such node")
