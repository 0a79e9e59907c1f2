"""Fleets along the x axis. Plain sizes are joined by lines, and named fleets stand alone."""

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.error_bars import MISSING, ErrorBar
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Band, Bars, Line, Panel, Scale
from tfo_service.reporting.figures.sheet import LINE_PT, TICK_PT, shortened, text_width
from tfo_service.reporting.figures.subject import Subject, is_named
from tfo_service.reporting.wording import counted

Series = Mapping[str, ErrorBar]
"""A line's points, by fleet."""
_MOST_TICKS = 12
_SHADE = 0.14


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

    def scale(self, width: float) -> Scale:
        """For a panel that is so many points wide."""
        places = list(self.places.values())
        limits = places[0] - self.step / 2, places[-1] + self.step / 2
        if not self.named and places[-1] - places[0] >= _MOST_TICKS * self.step:
            return Scale(limits, MaxNLocator(6, integer=True))
        names, room = [shortened(name, 70) for name in self.named], width / len(places)
        is_tight = any(text_width(name, TICK_PT) + 6 > room for name in names)
        gap = " " if is_tight else "\n"
        names = [f"{name}{gap}({n})" for name, n in zip(names, self.named.values(), strict=True)]
        ticks = list(zip(places, [*self.sizes, *names], strict=True))[:: math.ceil(LINE_PT / room)]
        slanted = places[len(self.sizes) :] * is_tight
        return Scale(
            limits, dict(ticks), slanted=slanted, slant_deg=45 if room > 2 * LINE_PT else 90
        )

    def spread(self, count: int, gap: float) -> list[Floats]:
        """The x values of so many series, set apart so that no error bar hides another.

        `gap` is for points that a line joins, as a share of the step between fleets.
        """
        x = np.array([self.places.get(name, math.nan) for name in self._order])
        gaps = np.where(np.arange(len(x)) < self._joined, gap, 0.09).clip(max=0.7 / count)
        return [x + self.step * gaps * (number - (count - 1) / 2) for number in range(count)]

    def plot(self, panel: Panel, series: Series, look: Look, x: Floats, label: str) -> None:
        """Draw a series with its error bars, at x values from `spread`."""
        value, low, high = self._arrays(series)
        panel.marks.append(Bars(x, low, high, look.colour, label))
        panel.marks.append(Line(x, value, look, label, is_clipped=False))

    def shade(self, panel: Panel, lower: Series, upper: Series, look: Look, x: Floats) -> None:
        """Fill between two series: a band over the joined fleets, and a bar for each other one."""
        low, high, joined = self._arrays(lower)[0], self._arrays(upper)[0], self._joined
        panel.marks.append(Band(x[:joined], low[:joined], high[:joined], look.colour, _SHADE))
        apart = x[joined:], low[joined:], high[joined:]
        panel.marks.append(Bars(*apart, look.colour, width=6, opacity=_SHADE, layer=1))

    def _arrays(self, series: Series) -> Floats:
        """As (value, low and high; fleet)."""
        return np.array([series.get(name, MISSING) for name in self._order]).T


def fleet_title(cell: Cell, width: float) -> str:
    """A panel's title for the cell's fleet, shortened to suit a panel so many points wide."""
    tugs = counted(cell.setup.tugs, "tug")
    return f"{shortened(cell.fleet, width * 0.75 - 40)} ({tugs})" if is_named(cell) else tugs
