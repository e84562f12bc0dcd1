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
from ._color.coloring import four_color
from ._color.embedding import NotPlanar
from ._errors import FalseClaim, InputError
from ._present.diff import Changes, Difference
from ._present.explain import Explanation
from ._search.cartwheels import Enumeration
from ._search.levels import Reduction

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
