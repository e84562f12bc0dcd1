"""Random damage to a bundle, and a second opinion on what survives it."""

import msgpack
from fourcert._model.cartwheel import Cartwheel
from fourcert._model.configuration import make_configuration
from fourcert._model.rule import make_rule
from fourcert._read.proof import Proof
from fourcert._search.charges import Charges
from fourcert._search.levels import check_reducible
from fourcert._search.prover import Discharging
from fourcheck._bundle import Bundle, Rejected
from fourcheck._cartwheels import check_positive_tree
from fourcheck._zero_charge import check_zero_tree
from second_opinion import Patch, is_proof
from support import audit, read_part, write_part

ODD_VALUES = [-1, True, False, None, 0, 1, 2**40, 1.0, "", "5", "56789", b"", [], ["charge"]]
PARTS = [
    ("tables", "levels"),
    ("tables", "reducibility"),
    ("tables", "configurations"),
    ("toy", "rules"),
    ("toy", "edge-charge"),
    ("toy", "edge-charge-unblocked"),
    ("toy", "positive-charge-6"),
    ("toy", "zero-charge-8"),
    ("toy", "low-degree"),
    ("glued", "degree-8"),
    ("glued", "triangle-777"),
    ("glued", "degree-7"),
]


def mutate(draw, value):
    """A copy with one change, somewhere."""
    if isinstance(value, bytes) and value[:1] >= b"\x91":
        return msgpack.packb(mutate(draw, msgpack.unpackb(value)))  # a packed tree
    if draw.random() < 0.04:
        return draw.choice(ODD_VALUES)
    if isinstance(value, list) and value:
        at = draw.randrange(len(value))
        if draw.random() < 0.9:
            return [*value[:at], mutate(draw, value[at]), *value[at + 1 :]]
        middle = draw.choice([[], [value[at]] * 2, [draw.choice(value)]])
        return [*value[:at], *middle, *value[at + 1 :]]
    if isinstance(value, bytes) and value:
        at = draw.randrange(len(value))
        return value[:at] + bytes([(value[at] + draw.choice([1, -1, 7])) % 256]) + value[at + 1 :]
    if isinstance(value, int):
        return value + draw.choice([1, -1, 2, -value - 1])
    if isinstance(value, str) and value:
        at = draw.randrange(len(value))
        return value[:at] + draw.choice(["", *"56789"]) + value[at + 1 :]
    return draw.choice(ODD_VALUES)


def changed(draw, before):
    while repr(after := mutate(draw, before)) == repr(before):
        pass
    return after


class Target:
    """One part of a bundle, to be damaged again and again."""

    def __init__(self, folder, part):
        self.folder, self.part, self.proof = folder, part, Proof(folder)
        self.configurations = read_part(folder, "configurations")
        self.claim = "reducibility" if part in ("levels", "configurations") else part
        self.claim = "edge-charge" if part == "rules" else self.claim
        if part.startswith(("positive", "zero")):  # one wheel at a time, which is far quicker
            self.bundle = Bundle(folder)
            self.records = [record for record in read_part(folder, part) if b"split" in record[1]]

    def try_once(self, draw):
        """Return whether the damage was rejected."""
        if hasattr(self, "records"):
            return self._try_wheel(draw)
        levels = self.part == "levels"
        name = draw.choice(read_part(self.folder, "reducibility")) if levels else self.part
        before = read_part(self.folder, name)
        write_part(self.folder, name, after := changed(draw, before))
        run = audit(self.folder, self.claim)
        assert run.code in (1, 3)
        assert "broke off" not in run.out, (run.out, after)
        if run.code == 3:
            self._confirm(before, after)
        write_part(self.folder, name, before)
        return run.code == 1

    def _try_wheel(self, draw):
        wheel, packed = draw.choice(self.records)
        tree, zero = changed(draw, msgpack.unpackb(packed)), self.part.startswith("zero")
        try:
            check = check_zero_tree if zero else check_positive_tree
            check(self.bundle, [wheel, msgpack.packb(tree)])
        except Rejected:
            return True
        charges = Charges(wheel, self.proof.rules, self.proof.unblocked)
        listed = [c.shape().degrees for c in self.proof.listed[8] if c.wheel == wheel]

        def other_leaf(node, degrees):
            if node == ["charge"]:
                return charges.bound(degrees).charge < 1 - zero
            return all(set(a) <= set(b) for a, b in zip(degrees, listed[node[1]], strict=True))

        patch = Patch(*Cartwheel.open(wheel).shape())
        assert is_proof(tree, patch, self.configurations, other_leaf), (wheel, tree)
        return False

    def _confirm(self, before, after):
        if self.part == "levels":
            assert after[1] == before[1]
        elif self.part == "reducibility":
            assert [read_part(self.folder, name)[1] for name in after] == self._tables(
                self.configurations
            )
        elif self.part == "configurations":
            names = read_part(self.folder, "reducibility")
            assert [read_part(self.folder, name)[1] for name in names] == self._tables(after)
        elif self.part in ("rules", "edge-charge"):
            self._confirm_combinations()
        elif self.part == "edge-charge-unblocked":
            for tree, combination in zip(after, self.proof.combinations, strict=True):
                assert tree is None or self._closes(tree, combination.shape)
        elif self.part == "low-degree":
            assert [wheel for wheel, _ in after] == [wheel for wheel, _ in before]
            for wheel, tree in after:
                assert self._closes(msgpack.unpackb(tree), Cartwheel.open(wheel, "56").shape())
        else:  # the lemma was true of these lists; the number of its cases cannot have changed
            assert len(after) == len(before)

    def _closes(self, tree, shape):
        return is_proof(tree, Patch(*shape), self.configurations, lambda *_: False)

    def _tables(self, records):
        found = [make_configuration(*record, "") for record in records]
        tables = [bytearray(z.colorings) for z in found]
        for z, table in zip(found, tables, strict=True):
            check_reducible(z, table)
        return tables

    def _confirm_combinations(self):
        """Each set of rules that can apply together must still be listed."""
        rules = [
            make_rule([(low, high or 0) for low, high in ranges], faces, (0, 1), charge, "")
            for charge, ranges, faces in read_part(self.folder, "rules")
        ]
        listed = {tuple(record[0]) for record in read_part(self.folder, "edge-charge")}
        assert {tuple(c.rules) for c in Discharging(rules).combinations} <= listed
