"""The certificates of each claim, as docs/format.md lays them out, with their summaries."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

import msgpack

from .._discharging import gluing
from .._discharging.cartwheels import highest, low_task, low_wheels, may_be_listed
from .._discharging.charges import Charges
from .._discharging.prover import Discharging, Outcome, Prover
from .._errors import FalseClaim
from .._levels.tables import check_reducible, coloring_order
from .._model import configuration, rule
from .._model.cartwheel import LARGEST_CENTER, Cartwheel
from .._model.claims import LEAST_CHARGE, MOST_CHARGE
from .._model.configuration import Configuration, canonical_set, single_vertex
from .._model.rule import Rule
from .._workers import Workers
from .._write.store import Store


def _short_digest(value: Any) -> str:
    return hashlib.sha256(msgpack.packb(value)).hexdigest()[:12]


def check_usable(configurations: Iterable[Configuration], rules: Iterable[Rule]) -> None:
    """Raise FalseClaim unless the claims `configurations` and `rules` hold."""
    for z in configurations:
        if reason := configuration.why_unusable(z):
            raise FalseClaim("configurations", f"configuration {z.name}: {reason}", z.as_data())
    for entry in rules:
        if reason := rule.why_unusable(entry):
            raise FalseClaim("rules", f"rule {entry.name}: {reason}", entry.as_data())


def is_birkhoff_diamond(z: Configuration) -> bool:
    return z.ring == 6 and [len(row) for row in z.rotations] == [5] * 4


class Certifier:
    def __init__(
        self, store: Store, given: Sequence[Configuration], rules: Sequence[Rule], workers: Workers
    ) -> None:
        self.store, self.workers = store, workers
        self.configurations = canonical_set([*given, single_vertex(3), single_vertex(4)])
        self.rules = sorted(rules, key=lambda r: (len(r.ranges), r, r.name))
        self.listed: dict[int, list[Cartwheel]] = {}
        records = [[z.ring, [*map(list, z.rotations)]] for z in self.configurations]
        facts = {z.key: f"{z.text} | {z.name}" for z in self.configurations}
        store.put("configurations", msgpack.packb(records), facts)
        ranges = [[(low, high or None) for low, high in r.ranges] for r in self.rules]
        records = [[r.charge, own, r.faces] for r, own in zip(self.rules, ranges, strict=True)]
        facts = {str(number): f"{r.text} | {r.name}" for number, r in enumerate(self.rules)}
        store.put("rules", msgpack.packb(records), facts)

    @cached_property
    def prover(self) -> Prover:
        return Prover(Discharging(self.rules), self.configurations)

    def certify(self, claim: str) -> None:
        """Write the claim's parts, or raise FalseClaim. Claims come in their theorem's order."""
        if claim == "configurations":
            check_usable(self.configurations, [])
        elif claim == "rules":
            check_usable([], self.rules)
        elif claim == "reducibility":
            self._tables()
        elif claim in LEAST_CHARGE:
            for degree in range(7 if claim == "zero-charge" else 5, LARGEST_CENTER + 1):
                self._wheels(claim, degree)
            if not any(map(is_birkhoff_diamond, self.configurations)):
                raise FalseClaim(claim, "the set lacks the Birkhoff diamond (Lemma 6.5)", {})
        elif self.store.reuse(claim):
            self.workers.progress(claim, 1, 1)
        elif claim in MOST_CHARGE:
            self._combinations(claim)
        else:
            self._gluings(claim)

    def _table(self, z: Configuration) -> None:
        if self.store.reuse(f"levels/{z.key}"):
            return
        table = bytearray(z.colorings)
        levels = check_reducible(z, table)
        facts = {"levels": " ".join(map(str, levels))}
        self.store.put(f"levels/{z.key}", msgpack.packb([coloring_order(z), table]), facts)

    def _tables(self) -> None:
        todo = self.configurations
        list(self.workers.map("reducibility", self._table, todo, weight=lambda z: z.colorings))
        self.store.put("reducibility", msgpack.packb([f"levels/{z.key}" for z in todo]), {})

    def _combinations(self, claim: str) -> None:
        discharging, facts = self.prover.discharging, dict[str, str]()
        blocking = self.prover.blocking if claim != "edge-charge" else None
        left = [
            c for i, c in enumerate(discharging.combinations) if not blocking or not blocking[i]
        ]
        worst = max(left, key=lambda c: c.charge)
        if worst.charge > MOST_CHARGE[claim]:
            names = [self.rules[number].name for number in worst.rules]
            reason = f"rules {', '.join(names)} send {worst.charge}, more than {MOST_CHARGE[claim]}"
            data = worst.shape.as_data() | {"sends": worst.charge, "rules": names}
            raise FalseClaim(claim, reason, data)
        for members, charge, shape in left:
            key = _short_digest([[self.rules[number].text for number in members], shape])
            while key in facts:  # a rule that was given twice
                key = _short_digest(key)
            facts[key] = f"{charge} : {' '.join(map(str, members))}"
        content = discharging.certificate
        if blocking:
            trees = (tree or msgpack.packb(None) for tree in blocking)
            content = msgpack.Packer().pack_array_header(len(blocking)) + b"".join(trees)
        self.store.put(claim, content, facts)
        self.workers.progress(claim, 1, 1)

    def _wheel(self, claim: str, wheel: str) -> Outcome:
        listing = claim == "zero-charge" and may_be_listed(wheel)
        outcome = self.prover.wheel_tree(wheel, LEAST_CHARGE[claim], listing)
        if outcome.found and not listing:
            cartwheel = highest(outcome.found[0])
            combinations = self.prover.discharging.combinations
            charge = (
                Charges(wheel, self.rules, combinations).bound(cartwheel.shape().degrees).charge
            )
            reason = f"a cartwheel of wheel {wheel} has charge {charge} and no configuration"
            raise FalseClaim(claim, reason, cartwheel.as_data() | {"charge": charge})
        return outcome

    def _wheels(self, claim: str, degree: int) -> None:
        step, names = f"{claim}, degree {degree}", [f"{claim}-{degree}"]
        if claim == "zero-charge" and degree <= 8:
            names.append(f"cartwheels-{degree}")
        if contents := self.store.reuse(*names):
            for content in contents[1:]:
                self.listed[degree] = [*map(Cartwheel.of_record, msgpack.unpackb(content))]
            self.workers.progress(step, 1, 1)
            return
        wheels = self.prover.wheels(degree, LEAST_CHARGE[claim])
        outcomes = self.workers.map(step, partial(self._wheel, claim), wheels, chunk=16)
        trees, listed, facts = [], [], {}
        for wheel, (tree, found) in zip(wheels, outcomes, strict=True):
            trees.append((wheel, tree))
            if found:
                listed += found
                facts[wheel] = f"{len(found)} {_short_digest(sorted(found))}"
        groups: dict[str, list[str]] = {}
        for wheel in wheels:
            groups.setdefault(wheel[:4], []).append(wheel)
        lines = {start: " ".join(group) for start, group in groups.items()}
        self.store.put(names[0], msgpack.packb(trees), lines)
        for name in names[1:]:
            self.listed[degree] = listed
            self.store.put(name, msgpack.packb([entry.record() for entry in listed]), facts)

    def _gluings(self, claim: str) -> None:
        cases: Sequence[Any]
        task: Callable[[Any], dict[str, Any]]
        if claim == "low-degree":
            cases, task = low_wheels(), low_task
        elif claim == "twin-x":
            cases, task = gluing.TWINS, gluing.twin_task
        else:
            lemma = gluing.Lemma(claim, self.listed)
            cases, task = lemma.cases, lemma.task

        def prove(case: Any) -> Any:
            tree, found = self.prover.refute(task(case))
            if found:
                reason = f"{_describe(claim, case)} can be completed with no configuration"
                raise FalseClaim(claim, reason, found[0].connected().as_data())
            return (case, tree) if claim == "low-degree" else tree

        trees = list(self.workers.map(claim, prove, cases, chunk=16))
        self.store.put(claim, msgpack.packb(trees), {"cases": str(len(trees))})


def _describe(claim: str, case: Any) -> str:
    if claim == "low-degree":
        return f"wheel {case}"
    if claim == "twin-x":
        return f"X with a second X at its vertex {case[0]}"
    neighbors = " and ".join(map(str, case.centers))
    return f"cartwheel {case.number} of degree {gluing.DEGREE[claim]}, glued at {neighbors},"
