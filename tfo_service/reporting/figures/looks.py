"""How each configuration is drawn. It follows from the planner and its settings, not the label."""

import zlib
from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple, Self

from matplotlib.colors import to_hex, to_rgb

from tfo_service.core.runs import Configuration

_DASHES = ((), (4, 1.6), (1, 1.3), (5, 1.3, 1, 1.3))
_SHADES = (0, -0.45, 0.35)  # towards white
_MARKER_SIZES: dict[str | int, float] = {"s": 4, "D": 3.8, "*": 6.5}
_VARIANTS = 2 * len(_DASHES) * len(_SHADES)


class Look(NamedTuple):
    """How one series is drawn."""

    colour: str
    marker: str | int = ""
    """As Matplotlib names it."""
    dashes: tuple[float, ...] | None = ()
    """With none the line is solid, and with None there is no line."""
    hollow: bool = False
    width: float = 1.2
    edge_width: float = 0.9
    marker_scale: float = 1

    @property
    def marker_size(self) -> float:
        return self.marker_scale * _MARKER_SIZES.get(self.marker, 4.8)

    @property
    def face(self) -> str:
        return "white" if self.hollow else self.colour

    def unjoined(self) -> Self:
        return self._replace(dashes=None)

    def line(self) -> dict[str, Any]:
        """The look as arguments for Matplotlib's `plot`."""
        return {
            "color": self.colour,
            "marker": self.marker,
            "linestyle": "" if self.dashes is None else (0, self.dashes) if self.dashes else "-",
            "linewidth": self.width,
            "markerfacecolor": self.face,
            "markersize": self.marker_size,
            "markeredgewidth": self.edge_width,
        }


# Okabe and Ito's colours, which stay apart in colour-blind eyes. Plug-ins share the spare ones.
_FAMILIES = {
    "static": Look("#222222", "x"),
    "f1": Look("#e69f00", "^"),
    "f2": Look("#0072b2", "o"),
    "f3": Look("#009e73", "s"),
    "dp-h1": Look("#d55e00", "D"),
    "dp-h2": Look("#cc79a7", "v"),
    "mip": Look("#56b4e9", "P"),
    "bound": Look("#808080", "_", (1, 1.3)),
    "sea-dp": Look("#009e73", "*"),
    "sea-rhga": Look("#cc79a7", "p"),
    "sea-bound": Look("#808080", "_", (1, 1.3)),
}
_SPARE_COLOURS = "#7755cc", "#882255", "#999933", "#44aa99", "#aa4499"
_SPARE_MARKERS = "<", ">", "p", "*", "X", "h", "d"
_PAPER_VARIANTS = {pair: number for number, pair in enumerate(product((1, 2), (50, 100, 0)))}
"""The variant for each of the paper's pairs of a power and a safe distance."""


def family_of(configuration: Configuration) -> str:
    """The RHGA's cost function, dp with its heuristic, or else the planner."""
    if configuration.planner == "rhga":
        return str(configuration.settings["cost"])
    if configuration.planner == "dp":
        return f"dp-{configuration.settings['heuristic']}"
    return configuration.planner


def family_look(family: str) -> Look:
    """The family's look. A plug-in's follows from its name, so it is the same in every figure."""
    if family in _FAMILIES:
        return _FAMILIES[family]
    code = zlib.crc32(family.encode())  # unlike `hash`, the same in every process
    return Look(
        _SPARE_COLOURS[code % len(_SPARE_COLOURS)], _SPARE_MARKERS[code % len(_SPARE_MARKERS)]
    )


def looks_of(configurations: Mapping[str, Configuration]) -> dict[str, Look]:
    """Each configuration's look, by label. Shade, dashes and fill tell a family's members apart.

    If two want the same look the first has it, so that a study keeps its looks as it grows.
    """
    looks: dict[str, Look] = {}
    for label, configuration in configurations.items():
        base, first = family_look(family_of(configuration)), _own_variant(configuration)
        choices = [_variant(base, (first + step) % _VARIANTS) for step in range(_VARIANTS)]
        looks[label] = next((look for look in choices if look not in looks.values()), choices[0])
    return looks


def _own_variant(configuration: Configuration) -> int:
    settings = configuration.settings
    if configuration.planner == "rhga":
        return _PAPER_VARIANTS.get((settings["power"], settings["safe_km"]), len(_PAPER_VARIANTS))
    if configuration.planner in ("bound", "sea-bound"):
        return int(not settings["relaxed"])
    return int(configuration.planner in ("dp", "sea-dp") and settings["fuel_weight"] > 0)


def _variant(base: Look, number: int) -> Look:
    lap, shade = divmod(number, len(_SHADES))
    dashes = _DASHES[(shade - lap // 2) % len(_DASHES)] if number else base.dashes
    marker = _SPARE_MARKERS[lap // 2 - 1] if lap > 1 else base.marker
    return Look(_shaded(base.colour, _SHADES[shade]), marker, dashes, hollow=lap % 2 == 1)


def _shaded(colour: str, share: float) -> str:
    red, green, blue = (part + abs(share) * ((share > 0) - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))
