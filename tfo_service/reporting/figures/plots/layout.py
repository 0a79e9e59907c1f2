"""Where a plot's panels and legends lie in its SVG, in points from the top left corner.

The panels are all of one size. Each row and column has the margins that its words need.
"""

import math
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from matplotlib.scale import LogTransform, SymmetricalLogTransform

from tfo_service.core.arrays import Floats
from tfo_service.reporting.figures.plots.plot import Key, Panel, Plot, Scale, Values
from tfo_service.reporting.figures.sheet import (
    LEGEND_ROW_PT,
    LINE_PT,
    LINEAR_DECADES,
    TICK_PT,
    fitting_columns,
    text_width,
)

EDGE, TICK_LENGTH, TICK_GAP = 3, 3.5, 7
LABEL_ROOM = 13
"""For the name of an axis."""
_GAP, _TITLE_ROOM = 8, 8
_FAR = 100  # panels away, which is where the logarithm of 0 is put


class Box(NamedTuple):
    """A panel's place, with its scales."""

    left: float
    top: float
    width: float
    height: float
    panel: Panel

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def x(self, values: Values) -> Floats:
        return self.left + self.width * _shares(self.panel.x, values)

    def y(self, values: Values) -> Floats:
        return self.bottom - self.height * _shares(self.panel.y, values)


class Layout:
    def __init__(self, plot: Plot, top: float) -> None:
        """The panels and their titles begin at `top`."""
        self._plot, panels, count = plot, plot.panels, plot.columns
        columns = [panels[first::count] for first in range(count)]
        rows = [panels[first : first + count] for first in range(0, len(panels), count)]
        lefts = [max(self._left(p, n) for p in own) for n, own in enumerate(columns) if own]
        rights = [max(self._overhang(p)[1] for p in own) + _GAP for own in columns if own]
        lefts[0] += EDGE + LABEL_ROOM
        rights[-1] += EDGE - _GAP
        self.headings = [max(map(self._heading, row)) for row in rows]
        """For each row, how far its titles are above its panels."""
        tops = [heading + _TITLE_ROOM if heading else TICK_PT / 2 for heading in self.headings]
        bottoms = [
            max(depth_of(p.x) + LABEL_ROOM * self.is_lowest(p) for p in row) + _GAP / 2
            for row in rows
        ]
        width = (plot.width - sum(lefts) - sum(rights)) / len(lefts)
        height = plot.panel_height - 16 + 27 / len(rows)  # as on Matplotlib's canvas
        xs, ys = _starts(0, lefts, width, rights), _starts(top, tops, height, bottoms)
        self.boxes = [
            Box(xs[n % count], ys[n // count], width, height, panel)
            for n, panel in enumerate(panels)
        ]
        self.bottom = ys[-1] + height + bottoms[-1]

    def is_lowest(self, panel: Panel) -> bool:
        return any(panel is own for own in self._plot.panels[-self._plot.columns :])

    def has_numbers(self, column: int) -> bool:
        return column == 0 or not self._plot.is_shared

    def _left(self, panel: Panel, column: int) -> float:
        widest = max((text_width(text, TICK_PT) for text in panel.y.labels().values()), default=0)
        own = widest + TICK_GAP if self.has_numbers(column) else TICK_LENGTH
        return max(own, self._overhang(panel)[0])

    def _overhang(self, panel: Panel) -> tuple[float, float]:
        """How far the labels below a panel may stick out to its left and its right."""
        scale, left, right = panel.x, 0.0, 0.0
        labels, least = scale.labels(), 0.8 * self._plot.panel_width
        for (at, text), share in zip(labels.items(), _shares(scale, list(labels)), strict=True):
            before = after = max(text_width(line, TICK_PT) for line in text.split("\n")) / 2
            if at in scale.slanted:
                after = TICK_PT / 2
                before = 2 * before * math.cos(math.radians(scale.slant_deg)) + after
            left, right = max(left, before - share * least), max(right, after - (1 - share) * least)
        return left, right

    def _heading(self, panel: Panel) -> float:
        if panel.key:
            return len(key_columns(panel.key, self._plot.panel_width)[0]) * LEGEND_ROW_PT + 9
        return 16 + LINE_PT * panel.note.count("\n") if panel.note else 5 * bool(panel.title)


def depth_of(scale: Scale) -> float:
    """How far an x axis and its labels reach below the panel."""
    sine = math.sin(math.radians(scale.slant_deg))
    depths = (
        text_width(text, TICK_PT) * sine + TICK_PT / 2
        if at in scale.slanted
        else TICK_PT + LINE_PT * text.count("\n")
        for at, text in scale.labels().items()
    )
    return TICK_GAP + max(depths, default=0)


def key_columns(key: Key, width: float) -> list[Key]:
    """A legend's entries column by column, the longer columns first."""
    parts = np.array_split(np.arange(len(key)), fitting_columns(key, width))
    return [[key[place] for place in part] for part in parts]


def _starts(first: float, before: list[float], size: float, after: list[float]) -> list[float]:
    steps = chain.from_iterable((a, size + b) for a, b in zip(before, after, strict=True))
    return [first + start for start in accumulate(steps)][::2]


def _shares(scale: Scale, values: Values) -> Floats:
    """How far along the scale they lie, from 0 to 1."""
    places: Floats = np.array([*scale.limits, *values], np.float64)
    if scale.linear_below:
        places = SymmetricalLogTransform(10, scale.linear_below, LINEAR_DECADES).transform(places)
    elif scale.is_log:
        places = LogTransform(10).transform(places)
    shares: Floats = (places[2:] - places[0]) / (places[1] - places[0])
    return shares.clip(-_FAR, _FAR)
