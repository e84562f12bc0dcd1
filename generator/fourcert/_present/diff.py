"""What changed between two manifests. Their summaries are canonical, so names, the order of
files, numberings and mirror images play no part."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .._model.claims import CLAIMS, LEAST_CHARGE, THEOREMS
from .._read.bundle import Manifest, split_name

Items = dict[str, tuple[str, str]]  # identity: how to call it, and what is said about it


@dataclass(frozen=True)
class Changes:
    added: list[str]
    removed: list[str]
    changed: list[str]


@dataclass(frozen=True)
class Difference:
    """`verdict` is "same", "other-proof" (the same facts with another proof) or "other-facts".

    `facts` has the changes by kind of item. `proofs` names the parts that differ although they
    state the same.
    """

    verdict: str
    facts: dict[str, Changes]
    proofs: list[str]


def _claims(manifest: Manifest) -> Items:
    return {name: (f"{name}: {CLAIMS[name].statement}", "") for name in THEOREMS[manifest.theorem]}


def _rules(manifest: Manifest) -> Items:
    found: Items = {}
    for entry in manifest.summary.get("rules", {}).values():
        text, name = split_name(entry)
        identity = text
        while identity in found:  # a rule may be given twice
            identity += "'"
        found[identity] = f"{name} ({text})", ""
    return found


def _configurations(manifest: Manifest) -> Items:
    entries = manifest.summary.get("configurations", {})
    return {key: ("{1} ({0})".format(*split_name(entry)), "") for key, entry in entries.items()}


def _levels(manifest: Manifest) -> Items:
    return {
        key: (split_name(entry)[1], manifest.summary.get(f"levels/{key}", {}).get("levels", "none"))
        for key, entry in manifest.summary.get("configurations", {}).items()
    }


def _combinations(part: str) -> Callable[[Manifest], Items]:
    def items(manifest: Manifest) -> Items:
        rules, found = manifest.summary.get("rules", {}), {}
        for key, entry in manifest.summary.get(part, {}).items():
            charge, _, members = entry.partition(" : ")
            names = " + ".join(split_name(rules.get(number, ""))[1] for number in members.split())
            found[key] = f"{key} (charge {charge}, rules {names or 'none'})", ""
        return found

    return items


def _wheels(manifest: Manifest) -> Items:
    return {
        f"{claim} {wheel}": (f"{wheel} ({claim})", "")
        for part, groups in manifest.summary.items()
        if (claim := part.rpartition("-")[0]) in LEAST_CHARGE
        for wheel in " ".join(groups.values()).split()
    }


def _cartwheels(manifest: Manifest) -> Items:
    return {
        wheel: (f"of wheel {wheel}", entry.replace(" ", " listed, digest ", 1))
        for degree in (7, 8)
        for wheel, entry in manifest.summary.get(f"cartwheels-{degree}", {}).items()
    }


_KINDS = {
    "claims": _claims,
    "rules": _rules,
    "configurations": _configurations,
    "levels": _levels,
    "combinations": _combinations("edge-charge"),
    "unblocked combinations": _combinations("edge-charge-unblocked"),
    "wheels": _wheels,
    "bad cartwheels": _cartwheels,
}


def _only_in(these: Items, others: Items) -> list[str]:
    alone = (entry for key, entry in these.items() if key not in others)
    return [f"{label}: {said}" if said else label for label, said in alone]


def compare(old: Manifest, new: Manifest) -> Difference:
    facts = {}
    for kind, items in _KINDS.items():
        a, b = items(old), items(new)
        changed = [f"{b[k][0]}: {a[k][1]} -> {b[k][1]}" for k in a if k in b and a[k][1] != b[k][1]]
        follows_configurations = kind == "levels"
        added, removed = ([], []) if follows_configurations else (_only_in(b, a), _only_in(a, b))
        facts[kind] = Changes(added, removed, changed)
    other_facts = any(any(vars(changes).values()) for changes in facts.values())
    proofs = [
        name
        for name in sorted(old.parts.keys() | new.parts.keys())
        if old.parts.get(name) != new.parts.get(name)
        and (
            not other_facts
            or (old.summary.get(name) == new.summary.get(name) and name != "reducibility")
        )
    ]
    verdict = "other-facts" if other_facts else "other-proof" if proofs else "same"
    return Difference(verdict, facts, proofs)


def difference_lines(difference: Difference, limit: int | None) -> Iterator[str]:
    """A summary, and then up to `limit` lines of detail for each kind of change."""
    yield {
        "same": "The same facts, with the same proofs.",
        "other-proof": "The same facts, with another proof.",
        "other-facts": "Other facts.",
    }[difference.verdict]
    sections = {
        f"{kind} {how}": (sign, entries)
        for kind, changes in difference.facts.items()
        for sign, (how, entries) in zip("+-~", vars(changes).items(), strict=True)
    }
    sections["parts with another proof of the same facts"] = "~", difference.proofs
    yield from (f"{len(entries):8} {title}" for title, (_, entries) in sections.items() if entries)
    for title, (sign, entries) in sections.items():
        if entries:
            yield f"\n{title}:"
            yield from (f"  {sign} {entry}" for entry in entries[:limit])
        if limit and len(entries) > limit:
            yield f"  ... and {len(entries) - limit} more; --all shows them"
