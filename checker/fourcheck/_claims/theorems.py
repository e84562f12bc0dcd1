"""What each theorem needs. A bundle names its theorem, and has no say in this list."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .._plumbing.bundle import Bundle
from .cartwheels import check_positive_charge
from .combinations import check_edge_charge, check_edge_charge_unblocked
from .configurations import check_configurations
from .gluing import check_gluing, check_twin_x
from .reducibility import check_reducibility
from .rules import check_rules
from .zero_charge import check_low_degree, check_zero_charge

Claims = dict[str, tuple[str, Callable[[Bundle], dict[str, Any]]]]
CLASSIC: Claims = {
    "configurations": ("Lemmas 3.1, 3.2", check_configurations),
    "reducibility": ("Lemmas 2.1, 3.2", check_reducibility),
    "rules": ("Definition 4.1, Lemmas 6.4, 11.2", check_rules),
    "edge-charge": ("Lemma 7.1", check_edge_charge),
    "edge-charge-unblocked": ("Lemma 7.2", check_edge_charge_unblocked),
    "positive-charge": ("Theorem 6.7 (i), Lemma 8.1", check_positive_charge),
}
FLAT: Claims = CLASSIC | {
    "zero-charge": ("Theorem 6.7 (ii), Lemmas 7.3, 8.1", check_zero_charge),
    "low-degree": ("Lemma 8.2", check_low_degree),
    "degree-8": ("Lemma 8.3", partial(check_gluing, "degree-8")),
    "twin-x": ("Lemma 8.4", check_twin_x),
    "triangle-777": ("Lemma 8.5", partial(check_gluing, "triangle-777")),
    "degree-7": ("Lemma 8.6", partial(check_gluing, "degree-7")),
}
THEOREMS = {"classic": CLASSIC, "flat": FLAT}
