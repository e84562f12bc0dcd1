"""Mutation testing of the checker: python tests/mutate_checker.py [TEXT]

Each mutant drops or weakens one check, or leaves out one item of a loop, and some test must then
fail. With TEXT, only the mutants whose description has that text are tried. The usual tools have
no operator that removes a check, and pass over cached functions, which is where most checks are.
"""

import ast
import copy
import importlib.machinery
import os
import resource
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import fourcert  # noqa: F401
import hypothesis  # noqa: F401  (imported once here, and not by each mutant's process)
import pytest

ROOT = Path(__file__).parent.parent
HARMLESS = ROOT / "tests" / "data" / "harmless-mutants.txt"
TESTS = {
    "__main__": "command files",
    "_bundle": "rules files configurations cartwheels",
    "_cartwheels": "cartwheels",
    "_catalog": "patch gluing cartwheels",
    "_combinations": "combinations",
    "_configurations": "configurations combinations gluing",
    "_gluing": "gluing",
    "_patch": "rules patch configurations combinations gluing",
    "_reducibility": "reducibility",
    "_rules": "rules",
    "_tree": "combinations gluing cartwheels",
    "_workers": "command",
    "_zero_charge": "cartwheels",
}
LOOSER = {ast.Lt: [ast.LtE], ast.Gt: [ast.GtE], ast.LtE: [ast.Lt], ast.GtE: [ast.Gt]}
LOOSER[ast.Eq] = [ast.GtE, ast.LtE]
SIZES_OF_BATCHES = {"BATCH", "SLICE", "LANES"}


def called(node):
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def expression(text):
    return ast.parse(text, mode="eval").body


def replacements(node):
    """What may stand in the place of this node."""
    text = ast.unparse(node)
    if isinstance(node, ast.Raise) or (isinstance(node, ast.Expr) and called(node.value)):
        yield ast.Pass()
    if called(node) == "integer":
        yield node.args[0]
    if called(node) == "sequence" and len(node.args) == 2:
        yield node.args[0]
    if called(node) in ("sequence", "bundle.read") and len(node.args) > 1 + (text[0] == "s"):
        yield ast.Call(node.func, node.args[:-1], [])
    if called(node) in ("follow", "no_outcome"):
        yield expression("1")
    if called(node) in ("all", "any"):
        yield expression({"all": "any", "any": "all"}[text[:3]] + text[3:])
    if called(node) == "range":
        bounds = ["0"] * (len(node.args) == 1) + [ast.unparse(arg) for arg in node.args]
        for place in 0, 1:
            for change in " - 1", " + 1":
                moved = [f"({b}){change}" if i == place else b for i, b in enumerate(bounds)]
                yield expression(f"range({', '.join(moved)})")
    if isinstance(node, ast.BoolOp):
        for place in range(len(node.values)):
            rest = node.values[:place] + node.values[place + 1 :]
            yield ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and "__name__" not in text:
        for operator in LOOSER.get(type(node.ops[0]), []):
            yield ast.Compare(node.left, [operator()], node.comparators)
    if isinstance(node, ast.For) and called(node.iter) != "range":
        for part in "[1:]", "[:-1]":
            shorter = expression(f"list({ast.unparse(node.iter)}){part}")
            yield ast.For(node.target, shorter, node.body, node.orelse)
    limit = isinstance(node, ast.Assign) and text.split()[0].isupper() and text[-1].isdigit()
    if limit and text.split()[0] not in SIZES_OF_BATCHES:
        yield ast.Assign(node.targets, expression(f"({ast.unparse(node.value)}) + 1"))


def mutants(module):
    tree = ast.parse((ROOT / "checker" / "fourcheck" / f"{module}.py").read_text())
    for top in tree.body:
        for parent in [tree] if isinstance(top, ast.Assign) else ast.walk(top):
            for node in [top] if parent is tree else list(ast.iter_child_nodes(parent)):
                for new in replacements(node):
                    ast.fix_missing_locations(ast.copy_location(new, node))
                    source = ast.unparse(copy.deepcopy(tree, {id(node): new}))
                    old, new = (ast.unparse(n).split("\n")[0][:110] for n in (node, new))
                    yield module, f"{module}.{getattr(top, 'name', '')}: {old} => {new}", source


def run_tests(module, source):
    """In a new process, before the checker is imported."""
    loader = importlib.machinery.SourceFileLoader
    original = loader.get_code
    loader.get_code = lambda self, name: (
        compile(source, self.path, "exec")
        if name == f"fourcheck.{module}"
        else original(self, name)
    )
    for descriptor in 1, 2:
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    signal.alarm(90)
    for name in TESTS[module].split():
        path = ROOT / "tests" / "checker" / f"test_{name}.py"
        options = "-x", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"
        if pytest.main([*options, f"--basetemp={tempfile.mkdtemp()}", str(path)]):
            return 1
    return 0


def survives(mutant):
    module, description, source = mutant
    with tempfile.TemporaryDirectory() as scratch:
        if not (child := os.fork()):
            try:
                os.setsid()
                tempfile.tempdir = scratch
                os._exit(run_tests(module, source))
            finally:
                os._exit(1)
        passed = os.waitpid(child, 0)[1] == 0
        subprocess.run(["pkill", "-9", "-s", str(child)], check=False)  # its workers, if any
    return description, passed


def main(text=""):
    entries = HARMLESS.read_text().splitlines()
    harmless = {line for line in entries if line and not line.startswith("#")}
    chosen = [m for module in TESTS for m in mutants(module) if text in m[1]]
    tried = [mutant for mutant in chosen if mutant[1] not in harmless]
    modules = dict.fromkeys(module for module, _, _ in tried)
    unchanged = [(m, m, (ROOT / "checker" / "fourcheck" / f"{m}.py").read_text()) for m in modules]
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    with tempfile.TemporaryDirectory() as bundles:
        os.environ["FOURCERT_SMALL_BUNDLES"] = bundles
        make = f"import support\nfor n, f in support.SMALL_BUNDLES.items(): f('{bundles}/' + n)"
        subprocess.run([sys.executable, "-c", make], cwd=ROOT / "tests", check=True)
        with ProcessPoolExecutor() as pool:
            if failing := [name for name, passed in pool.map(survives, unchanged) if not passed]:
                sys.exit(f"the tests fail without a mutant, for {failing}")
            survivors = 0
            for description, passed in pool.map(survives, tried):
                survivors += passed
                print(f"survived: {description}\n" * passed, end="", flush=True)
    skipped = len(chosen) - len(tried)
    print(
        f"{len(chosen)} mutants: {len(tried) - survivors} killed, {survivors} survived, "
        f"{skipped} listed as harmless"
    )
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
