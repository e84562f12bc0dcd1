"""Mutation testing of the checker: python -m tools.mutate_checker [REGEX]

Each mutant drops or weakens one check, or leaves one item out of a loop, and some test must then
fail. With REGEX, only the mutants whose description matches are tried. The usual tools have no
operator that removes a check, and pass over cached functions, which is where most checks are.

The tests are collected once. Each mutant is a fork that swaps the code of one function, and runs
the tests that call it.
"""

import ast
import contextlib
import copy
import cProfile
import importlib
import os
import re
import resource
import shutil
import signal
import sys
import textwrap
import time
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest
from _pytest.runner import runtestprotocol

TESTS = Path(__file__).resolve().parents[1]
CHECKER = TESTS.parent / "checker" / "fourcheck"
LOOSER = {ast.Lt: [ast.LtE], ast.Gt: [ast.GtE], ast.Eq: [ast.GtE, ast.LtE]}
STRICTER = {ast.GtE: [ast.Gt], ast.NotEq: [ast.Gt, ast.Lt]}
PREDICATES = "holds", "has_room", "has_triad", "has_configuration"


class Mutant(NamedTuple):
    description: str
    path: Path
    name: str  # of the function or method
    code: object


def called(node):
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def expression(text):
    return ast.parse(text, mode="eval").body


def moved_ends(node, lower, upper):
    start, stop, *step = ["0"] * (len(node.args) == 1) + [ast.unparse(arg) for arg in node.args]
    for ends in (f"{start} + {lower} * {''.join(step) or 1}", stop), (start, f"{stop} + {upper}"):
        yield expression(f"range({', '.join([*ends, *step])})")


def weaker_conditions(node):
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
        for place in range(len(node.values)):
            rest = node.values[:place] + node.values[place + 1 :]
            yield ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
    if isinstance(node, ast.Compare) and len(node.ops) == 1:
        for operator in LOOSER.get(type(node.ops[0]), []):
            yield ast.Compare(node.left, [operator()], node.comparators)
        if isinstance(node.ops[0], ast.LtE):
            yield expression(ast.unparse(node) + " + 1")
    if called(node) in ("all", "any"):
        yield expression({"all": "any", "any": "all"}[called(node)] + ast.unparse(node)[3:])


def rarer_conditions(node):
    """For the test of an `if` that rejects."""
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.Or):
        yield from node.values
    if isinstance(node, ast.Compare) and len(node.ops) == 1:
        for operator in STRICTER.get(type(node.ops[0]), []):
            yield ast.Compare(node.left, [operator()], node.comparators)


def rejects(node):
    if not isinstance(node, ast.If):
        return False
    last = node.body[-1]
    return isinstance(last, ast.Raise) or ast.unparse(last) in ("return None", "return False")


def replacements(node, parent, is_condition):
    """What may stand in the place of this node."""
    if rejects(parent) and node is parent.test:
        yield from rarer_conditions(node)
    name = called(node)
    statement = called(node.value) if isinstance(node, ast.Expr) else ""
    # Python cannot swap a method's code for code that has lost its `super()`.
    if isinstance(node, ast.Raise) or statement not in ("", "super().__init__"):
        yield ast.Pass()
    if name == "integer" or (name == "sequence" and len(node.args) == 2):
        yield node.args[0]
    if name and (name, len(node.args)) in [("sequence", 3), ("bundle.read", 2)]:
        yield ast.Call(node.func, node.args[:-1], [])
    if name in ("follow", "no_other_step"):
        yield expression("1")
    if name == "range":
        yield from moved_ends(node, *((-1, 1) if called(parent) == "integer" else (1, -1)))
    if isinstance(node, ast.For) and called(node.iter) != "range":
        for part in "[1:]", "[:-1]":
            shorter = expression(f"list({ast.unparse(node.iter)}){part}")
            yield ast.For(node.target, shorter, node.body, node.orelse)
    if is_condition:
        yield from weaker_conditions(node)


def conditions(function):
    """The nodes of what is required, given a name before that, or in one of the PREDICATES."""
    required = [node.args[0] for node in ast.walk(function) if called(node) == "require"]
    names = {ast.unparse(node).removeprefix("not ") for node in required}
    assigned = (node for node in ast.walk(function) if isinstance(node, ast.Assign))
    required += [node.value for node in assigned if ast.unparse(node.targets[0]) in names]
    required += [function] * (function.name in PREDICATES)
    return {id(node) for root in required for node in ast.walk(root)}


def compiled(source, name, path):
    """Inside a class, so that a method may call `super()`."""
    module = compile("class Outer:\n" + textwrap.indent(source, " "), str(path), "exec")
    [outer] = [c for c in module.co_consts if getattr(c, "co_name", "") == "Outer"]
    return next(c for c in outer.co_consts if getattr(c, "co_name", "") == name)


def mutants(path):
    for top in ast.parse(path.read_text()).body:
        prefix = f"{top.name}." if isinstance(top, ast.ClassDef) else ""
        for function in top.body if prefix else [top]:
            if not isinstance(function, ast.FunctionDef):
                continue
            name, chosen = prefix + function.name, conditions(function)
            pairs = (
                (n, parent) for parent in ast.walk(function) for n in ast.iter_child_nodes(parent)
            )
            for node, parent in pairs:
                for new in replacements(node, parent, id(node) in chosen):
                    changed = ast.unparse(
                        copy.deepcopy(function, {id(node): ast.fix_missing_locations(new)})
                    )
                    code = compiled(changed, function.name, path)
                    old, new = (ast.unparse(n).split("\n")[0][:100] for n in (node, new))
                    yield Mutant(f"{path.stem}.{name}: {old} => {new}", path, name, code)


def install(mutant):
    module = mutant.path.relative_to(CHECKER.parent).with_suffix("").parts
    target = importlib.import_module(".".join(module).removesuffix(".__init__"))
    for part in mutant.name.split("."):
        target = getattr(target, part)
    getattr(target, "__wrapped__", getattr(target, "func", target)).__code__ = mutant.code


def passes(item, following):
    return not any(report.failed for report in runtestprotocol(item, log=False, nextitem=following))


class MutationRun:
    def __init__(self, pattern):
        self.mutants = [m for path in sorted(CHECKER.rglob("*.py")) for m in mutants(path)]
        self.mutants = [m for m in self.mutants if re.search(pattern, m.description)]
        self.survivors, self.seconds, self.calls = [], {}, {}
        self.killers = defaultdict(set)  # for each function, the tests that killed a mutant of it

    def _learn(self, items):
        """Run all tests, and see what each calls. Session fixtures stay set up."""
        for item, following in zip(items, [*items[1:], items[0]], strict=True):
            with cProfile.Profile() as profile:
                start, passed = time.process_time(), passes(item, following)
            if not passed:
                pytest.exit(f"{item.nodeid} fails without a mutant", 2)
            self.seconds[item] = time.process_time() - start
            codes = (entry.code for entry in profile.getstats() if not isinstance(entry.code, str))
            self.calls[item] = {(code.co_filename, code.co_qualname) for code in codes}

    def _try(self, mutant, items):
        """In a fork. Earlier killers go first, and then quick tests before slow ones. The limit on
        time is on CPU time, or a busy machine would make a survivor look killed."""
        os.setsid()
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
        self.temporary._basetemp = self.temporary.mktemp(f"mutant-{os.getpid()}", numbered=False)
        install(mutant)
        chosen = [item for item in items if (str(mutant.path), mutant.name) in self.calls[item]]
        killers = self.killers[mutant.path, mutant.name]
        chosen.sort(key=lambda item: (item.nodeid not in killers, self.seconds[item]))
        items[0].session._setupstate.teardown_exact(chosen[0] if chosen else None)
        for item, following in zip(chosen, [*chosen[1:], items[0]], strict=False):
            (self.temporary.getbasetemp() / "running").write_text(item.nodeid)
            signal.setitimer(signal.ITIMER_PROF, 5 + 5 * self.seconds[item])
            signal.alarm(120 + int(30 * self.seconds[item]))  # for a mutant that waits for ever
            if not passes(item, following):
                return False
        return True

    def pytest_runtestloop(self, session):
        self._learn(session.items)
        self.temporary, waiting, running = session.config._tmp_path_factory, self.mutants[::-1], {}
        while waiting or running:
            if waiting and len(running) < len(os.sched_getaffinity(0)):
                mutant = waiting.pop()
                if not (child := os.fork()):
                    try:
                        os._exit(0 if self._try(mutant, session.items) else 1)
                    finally:
                        os._exit(2)
                running[child] = mutant
                continue
            child, status = os.wait()
            mutant = running.pop(child)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child, signal.SIGKILL)  # workers that it left behind
            folder = self.temporary.getbasetemp() / f"mutant-{child}"
            with contextlib.suppress(FileNotFoundError):
                self.killers[mutant.path, mutant.name].add((folder / "running").read_text())
            shutil.rmtree(folder, ignore_errors=True)
            if os.waitstatus_to_exitcode(status) in (0, 2):  # 2: it could not be tried
                self.survivors.append(mutant.description)
                print("survived:", mutant.description, flush=True)
        return True


def main(pattern=""):
    run, lines = MutationRun(pattern), (TESTS / "data" / "harmless-mutants.txt").read_text()
    harmless = [mutant for mutant in run.mutants if mutant.description in lines.splitlines()]
    run.mutants = [mutant for mutant in run.mutants if mutant not in harmless]
    options = "-qq", "-s", "--tb=no", "-p", "no:cacheprovider", "-k", "not test_mutations"
    if code := pytest.main([*options, str(TESTS / "checker")], plugins=[run]):
        return code
    killed, survived = len(run.mutants) - len(run.survivors), len(run.survivors)
    print(f"{killed} killed, {survived} survived, {len(harmless)} listed as weakening no check")
    return int(survived > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
