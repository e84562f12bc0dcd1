"""The public names. `fourcert` loads them when one is first used."""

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
from ._coloring.maps.api import four_color_map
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
    "four_color_map",
    "generate",
    "reduce",
    "report",
    "show",
]
