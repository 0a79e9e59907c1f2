"""Fleets along the x axis. Plain sizes are joined by lines, and named fleets stand alone."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.canvas import Canvas, Paint, shortened, text_width
from tfo_service.reporting.figures.error_bars import MISSING, ErrorBar
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.subject import Subject, is_named
from tfo_service.reporting.wording import counted

Series = Mapping[str, ErrorBar]
"""A line's points, by fleet."""
_MOST_TICKS = 12
_LINE_PT = 9


class FleetAxis:
    """Where each of a study's fleets lies on the x axis.

    That is at its number of tugs, unless some fleets are named: then all are evenly spaced.
    """

    def __init__(self, study: Subject) -> None:
        fleets = {name: cells[0] for name, cells in study.fleets.items()}
        self.sizes = [name for name, cell in fleets.items() if not is_named(cell)]
        self.named = {name: cell.setup.tugs for name, cell in fleets.items() if is_named(cell)}
        self.places = {
            name: float(place if self.named else cell.setup.tugs)
            for place, (name, cell) in enumerate(fleets.items())
        }
        self.step = float(min(np.diff(list(self.places.values())), default=1))
        self._joined = len(self.sizes) if len(self.sizes) > 1 else 0
        # The nameless fleet has no values, which breaks the line.
        self._order = [*self.sizes, *(n for name in self.named for n in ("", name))]

    @property
    def label(self) -> str:
        return "Fleet (tugs)" if self.named else "Fleet size (tugs)"

    def mark(self, canvas: Canvas, panels: Sequence[Axes]) -> None:
        """Set the ticks of panels that share their axes."""
        panel, places, width = panels[0], list(self.places.values()), canvas.panel_width
        panel.set_xlim(places[0] - self.step / 2, places[-1] + self.step / 2)
        if not self.named and places[-1] - places[0] >= _MOST_TICKS * self.step:
            panel.xaxis.set_major_locator(MaxNLocator(6, integer=True))
            return
        names, room = [shortened(name, 70) for name in self.named], width / len(places)
        is_tight = any(text_width(name, 8) + 6 > room for name in names)
        gap = " " if is_tight else "\n"
        names = [f"{name}{gap}({n})" for name, n in zip(names, self.named.values(), strict=True)]
        stride = math.ceil(_LINE_PT / room)
        panel.set_xticks(places[::stride], [*self.sizes, *names][::stride])
        if is_tight:
            canvas.grow(math.ceil(len(panels) / canvas.columns) * 0.8 * max(map(text_width, names)))
            for panel in panels:
                for text in panel.get_xticklabels()[math.ceil(len(self.sizes) / stride) :]:
                    angle = 45 if room > 2 * _LINE_PT else 90
                    text.set(rotation=angle, ha="right", va="center", rotation_mode="anchor")

    def spread(self, count: int, gap: float) -> list[Floats]:
        """The x values of so many series, set apart so that no error bar hides another.

        `gap` is for points that a line joins, as a share of the step between fleets.
        """
        x = np.array([self.places.get(name, math.nan) for name in self._order])
        gaps = np.where(np.arange(len(x)) < self._joined, gap, 0.09).clip(max=0.7 / count)
        return [x + self.step * gaps * (number - (count - 1) / 2) for number in range(count)]

    def plot(self, panel: Axes, series: Series, look: Look, x: Floats, label: str) -> None:
        """Draw a series with its error bars, at x values from `spread`."""
        value, low, high = self._arrays(series)
        panel.vlines(x, low, high, color=look.colour, linewidth=0.7, label=label)
        panel.plot(x, value, label=label, clip_on=False, in_layout=False, **look.line())

    def shade(self, panel: Axes, lower: Series, upper: Series, look: Look, x: Floats) -> None:
        """Fill between two series: a band over the joined fleets, and a bar for each other one."""
        low, high, joined = self._arrays(lower)[0], self._arrays(upper)[0], self._joined
        paint: Paint = {"color": look.colour, "alpha": 0.14, "zorder": 1}
        panel.fill_between(x[:joined], low[:joined], high[:joined], linewidth=0, **paint)
        panel.vlines(x[joined:], low[joined:], high[joined:], linewidth=6, **paint)

    def _arrays(self, series: Series) -> Floats:
        """As (value, low and high; fleet)."""
        return np.array([series.get(name, MISSING) for name in self._order]).T


def fleet_title(cell: Cell, width: float) -> str:
    """A panel's title for the cell's fleet, shortened to suit a panel so many points wide."""
    tugs = counted(cell.setup.tugs, "tug")
    return f"{shortened(cell.fleet, width * 0.75 - 40)} ({tugs})" if is_named(cell) else tugs
