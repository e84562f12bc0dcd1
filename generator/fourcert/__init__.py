"""Certificates for the Four Color Theorem. Only the names in `__all__` are public."""

from ._api import (
    Discovered,
    Generated,
    cartwheels,
    diff,
    discover,
    draw,
    export,
    generate,
    reduce,
    report,
    show,
)
from ._coloring.coloring import four_color
from ._coloring.embedding import NotPlanar
from ._discharging.cartwheels import Enumeration
from ._errors import FalseClaim, InputError
from ._levels.tables import Reduction
from ._present.diff import Changes, Difference
from ._present.explain import Explanation

__all__ = [
    "Changes",
    "Difference",
    "Discovered",
    "Enumeration",
    "Explanation",
    "FalseClaim",
    "Generated",
    "InputError",
    "NotPlanar",
    "Reduction",
    "cartwheels",
    "diff",
    "discover",
    "draw",
    "export",
    "four_color",
    "generate",
    "reduce",
    "report",
    "show",
]
