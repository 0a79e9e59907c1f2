"""What a plot holds: panels of marks on two scales, and the words around them."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.sheet import Sheet

Values = Sequence[float] | Floats
Key = Sequence[tuple[str, Look]]
"""A legend's entries."""


def plain(value: float) -> str:
    """In full, with commas between thousands and a true minus sign."""
    return f"{round(value, 9) + 0:,.10g}".replace("-", "−")


class Scale(NamedTuple):
    """An axis."""

    limits: tuple[float, float]
    ticks: Mapping[float, str] | MaxNLocator
    """Places with their labels, or what chooses places for `wording` to label."""
    wording: Callable[[float], str] = plain
    is_log: bool = False
    linear_below: float = 0
    """A logarithmic scale that starts at 0 is linear up to here."""
    slanted: Collection[float] = ()
    """The ticks whose labels are turned by `slant_deg`."""
    slant_deg: float = 0

    def labels(self) -> dict[float, str]:
        """Those within the limits, by their places."""
        ticks, (low, high) = self.ticks, self.limits
        if isinstance(ticks, MaxNLocator):
            ticks = {float(at): self.wording(at) for at in ticks.tick_values(low, high)}
        slack = 1e-10 * (high - low) * (not self.is_log)
        return {at: label for at, label in ticks.items() if low - slack <= at <= high + slack}


class Line(NamedTuple):
    """Points, which are joined if the look has a line. NaN leaves a gap."""

    x: Values
    y: Values
    look: Look
    label: str = ""
    layer: float = 2
    """Higher layers cover lower ones. The grid is in layer 0.5, and the axes are in 2.5."""
    is_clipped: bool = True


class Bars(NamedTuple):
    """Upright strokes."""

    x: Values
    low: Values
    high: Values
    colour: str
    label: str = ""
    width: float = 0.7
    opacity: float = 1
    layer: float = 2


class Band(NamedTuple):
    """The area between two lines."""

    x: Values
    low: Values
    high: Values
    colour: str
    opacity: float
    layer: float = 1


class Blocks(NamedTuple):
    """Rectangles with their middles at `x`, and a width in its units."""

    x: Values
    low: Values
    high: Values
    colour: str
    label: str
    width: float
    layer: float = 0.8


class Name(NamedTuple):
    """Small text, whose lower left corner is so many points from a place."""

    text: str
    place: tuple[float, float]
    offset: tuple[float, float]
    layer: float = 3


Mark = Line | Bars | Band | Blocks | Name
_UNSET = Scale((0, 1), {})


@dataclass
class Panel:
    marks: list[Mark] = field(default_factory=list)
    x: Scale = _UNSET
    y: Scale = _UNSET
    has_grid: bool = True
    title: str = ""
    note: str = ""
    key: Key = ()
    """A legend of its own, which stands below the title in place of a note."""


class Plot(Sheet):
    """Panels in reading order, or else a message."""

    def __init__(self, narrow: bool) -> None:
        super().__init__(narrow)
        self.panels: list[Panel] = []
        self.panel_height, self.is_shared = 0.0, False
        self.x_label = self.y_label = self.message = ""
        self.key: Key = ()

    @property
    def rows(self) -> int:
        return math.ceil(len(self.panels) / self.columns)

    def add_panels(self, count: int, height: float, columns: int | None = None) -> list[Panel]:
        self.columns, self.panel_height = columns or self.usual_columns(count), height
        self.panels = [Panel() for _ in range(count)]
        return self.panels

    def share(self, x: Scale, y: Scale) -> None:
        """Give all panels these scales. Only the first of each row then has numbers at its left."""
        self.is_shared = True
        for panel in self.panels:
            panel.x, panel.y = x, y

    def titles(self, titles: Iterable[str], notes: Sequence[str] = ()) -> None:
        """Give each panel a title, and a note of one or more lines below it if there are any."""
        for panel, title in zip(self.panels, titles, strict=True):
            panel.title = title
        for panel, note in zip(self.panels, notes, strict=False):
            panel.note = note


class Plotter(NamedTuple):
    """What fills a plot of either width."""

    fill: Callable[[Plot], None]

    def plot(self, narrow: bool) -> Plot:
        self.fill(plot := Plot(narrow))
        return plot


def saying(message: str) -> Plotter:
    """What shows a message in place of panels."""
    return Plotter(partial(_say, message))


def _say(message: str, plot: Plot) -> None:
    plot.message = message
