"""A bundle as one HTML page that needs nothing else."""

import base64
import hashlib
from collections import Counter
from html import escape
from pathlib import Path
from string import Template

from .._messages import plain
from .._model.claims import CLAIMS
from .._model.configuration import Configuration
from .._read.proof import Proof
from .._workers import Progress
from .drawing import draw
from .explain import combination_data, leaves_by_configuration
from .plots import bar_chart, dependency_chart

MARK = '<meta name="generator" content="fourcert">'
_DATA = Path(__file__).parent.parent / "data"


def _card(picture: str, title: str, note: str, words: str = "") -> str:
    caption = f"<b>{escape(plain(title))}</b> {escape(plain(note))}"
    attribute = f' data-words="{escape(plain(words))}"' if words else ""
    return f"<figure{attribute}>{picture}<figcaption>{caption}</figcaption></figure>"


def _extremes(proof: Proof, blocked_too: bool) -> str:
    numbers = [n for n, tree in enumerate(proof.blocking) if blocked_too or tree is None]
    top = max(proof.combinations[number].charge for number in numbers)
    extreme = (combination_data(proof, n) for n in numbers if proof.combinations[n].charge == top)
    return "".join(
        _card(draw(data, False), f"sends {top}", "by rules " + ", ".join(data["rules"]))
        for data in extreme
    )


def _gallery_card(z: Configuration, level: int, uses: int) -> str:
    degrees = "".join(map(str, sorted(map(len, z.rotations))))
    note = f"ring {z.ring}, level {level}, closes {uses:,} cases"
    words = f"ring:{z.ring} level:{level} vertices:{len(z.rotations)} degrees:{degrees}"
    return _card(draw(z.as_data(), False), z.name, note, words)


def report_page(proof: Proof, progress: Progress) -> str:
    configurations, uses = proof.configurations, leaves_by_configuration(proof)
    levels, gallery = [len(proof.levels(z)) - 1 for z in configurations], []
    for number, (z, level) in enumerate(zip(configurations, levels, strict=True)):
        gallery.append(_gallery_card(z, level, uses.get(number, 0)))
        progress("drawing", number + 1, len(configurations))
    script = (_DATA / "report.js").read_text()
    return Template((_DATA / "report.html").read_text()).substitute(
        mark=MARK,
        style=(_DATA / "report.css").read_text(),
        script=script,
        script_digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        theorem=proof.theorem,
        claim_count=len(proof.claims),
        configuration_count=f"{len(configurations):,}",
        coloring_count=f"{sum(z.colorings for z in configurations):,}",
        rule_count=len(proof.rules),
        combination_count=f"{len(proof.combinations):,}",
        unblocked_count=f"{len(proof.unblocked):,}",
        rules_digest=escape(proof.bundle.manifest.parts["rules"]),
        configurations_digest=escape(proof.bundle.manifest.parts["configurations"]),
        needs=dependency_chart(proof.claims),
        claims="".join(
            f"<tr><th>{name}</th><td>{CLAIMS[name].paper}</td><td>{CLAIMS[name].statement}</td></tr>"
            for name in proof.claims
        ),
        rings=bar_chart(Counter(z.ring for z in configurations), "Configurations by ring size"),
        levels=bar_chart(Counter(levels), "Configurations by highest level"),
        rules="".join(
            _card(draw(rule.as_data(), False), rule.name, f"sends {rule.charge}")
            for rule in sorted(proof.rules, key=lambda rule: rule.name.rstrip("m").zfill(20))
        ),
        extreme=_extremes(proof, True),
        extreme_unblocked=_extremes(proof, False),
        gallery="\n".join(gallery),
    )
