"""A score against one swept key with its intervals, and against two as a heat map."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.ticker import NullLocator

from tfo_service.core.runs import Cell
from tfo_service.core.sweep import Sweep, as_text, is_number
from tfo_service.reporting.figures import by_fleet
from tfo_service.reporting.figures.canvas import (
    INK,
    SMALL_PT,
    Canvas,
    Paint,
    shortened,
    text_width,
)
from tfo_service.reporting.figures.error_bars import MISSING, ErrorBar
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.scales import mean_label, plain_numbers, score_scale
from tfo_service.reporting.wording import in_prose


class Panel(NamedTuple):
    cells: Sequence[Cell]
    """Those of one fleet that it shows."""
    values: Mapping[str, Any]
    """Of the keys that are not on its axes."""


_Drawn = Sequence[tuple[Panel, Mapping[str, Sequence[ErrorBar]]]]
"""Each panel with its configurations' means, in the order of the values on its axes."""


def _columns(drawn: _Drawn, canvas: Canvas) -> int | None:
    """So that like panels stand above each other, if they come in twos or threes."""
    labels, fleets = ({getattr(p.cells[0], name) for p, _ in drawn} for name in ("label", "fleet"))
    count = len(labels) if len(labels) > 1 else len(fleets)
    return count if count in (2, 3) and not canvas.narrow else None


def _titles(
    sweep: Sweep, drawn: _Drawn, panels: list[Axes], canvas: Canvas, *, is_map: bool
) -> None:
    width = canvas.panel_width
    titles = [
        f"{shortened(panel.cells[0].label, width * 0.45)}, " * is_map
        + fleet_title(panel.cells[0], width)
        for panel, _ in drawn
    ]
    notes = [
        by_fleet.settings_fitted(sweep.in_words(p.values, "\n"), width)
        for p, _ in drawn
        if p.values
    ]
    canvas.titles(panels, titles, notes)


def _mark(axis: Any, places: Sequence[float], values: Sequence[Any], room: float) -> None:
    """Put as many of the values along an axis as fit in so many points."""
    texts = [shortened(as_text(value), 60) for value in values]
    widest = max(text_width(text, 8) for text in texts) + 6 if axis.axis_name == "x" else 10
    ticks, labels, span = list[float](), [], max(places) - min(places)
    for place, text in zip(places, texts, strict=True):
        if not ticks or (place - ticks[-1]) / span * room * 0.85 >= widest:
            ticks.append(place)
            labels.append(text)
    axis.set_ticks(ticks, labels)
    axis.set_minor_locator(NullLocator())


def _places(values: Sequence[Any]) -> tuple[Sequence[float], bool]:
    """Where values lie along an axis, and whether that is by their logarithms."""
    if not all(map(is_number, values)):
        return range(len(values)), False
    if len(values) > 2 and values[0] > 0 and values[1] - values[0] < (values[-1] - values[-2]) / 5:
        return [math.log(value) for value in values], True
    return [float(value) for value in values], False


def paint_lines(
    sweep: Sweep,
    looks: Mapping[str, Look],
    metric: str,
    keys: Sequence[str],
    drawn: _Drawn,
    canvas: Canvas,
) -> None:
    panels = canvas.panels(
        len(drawn), 220 if len(drawn) == 1 else 150, columns=_columns(drawn, canvas)
    )
    values = sweep.values[keys[0]]
    (x, is_log), every = _places(values), list[ErrorBar]()
    for panel, (_, series) in zip(panels, drawn, strict=True):
        for label, bars in series.items():
            mean, low, high = np.array(bars).T
            line: Paint = looks[label].line() | (
                {} if all(map(is_number, values)) else {"linestyle": ""}
            )
            panel.vlines(x, low, high, color=looks[label].colour, linewidth=0.7, label=label)
            panel.plot(x, mean, label=label, clip_on=False, in_layout=False, **line)
            every += [bar for bar in bars if bar is not MISSING]
    panels[0].set_xmargin(0.06 if all(map(is_number, values)) else 0.25)
    _mark(panels[0].xaxis, x, values, canvas.panel_width)
    _titles(sweep, drawn, panels, canvas, is_map=False)
    across = sweep.keys[keys[0]] + ", log scale" * is_log
    canvas.label(panels, across, score_scale(panels[0], metric, every))
    labels = dict.fromkeys(label for _, series in drawn for label in series)
    canvas.legend([(shortened(label, 150), looks[label].handle()) for label in labels])


def paint_map(
    sweep: Sweep, metric: str, keys: Sequence[str], drawn: _Drawn, canvas: Canvas
) -> None:
    across, up = (sweep.values[key] for key in keys)
    height = min(max(70, 22 * len(up)), 180) + 20
    panels = canvas.panels(len(drawn), height, columns=_columns(drawn, canvas))
    grids = [
        np.array([*series.values()])[0, :, 0].reshape(len(across), -1).T for _, series in drawn
    ]
    shade = Normalize(min(0, np.nanmin(grids)), np.nanmax(grids) or 1)
    for panel, grid in zip(panels, grids, strict=True):
        panel.grid(False)
        panel.spines[:].set_visible(False)
        panel.tick_params(length=0)
        x, y = (np.arange(len(values) + 1) - 0.5 for values in (across, up))
        mesh = panel.pcolormesh(x, y, grid, cmap="Blues", norm=shade, edgecolors="white", lw=0.5)
        texts = {at: in_prose(mean) for at, mean in np.ndenumerate(grid) if not np.isnan(mean)}
        room = canvas.panel_width / len(across) - 2
        if len(up) < 12 and all(text_width(text, SMALL_PT - 1) < room for text in texts.values()):
            for (row, column), text in texts.items():
                ink = "white" if shade(grid[row, column]) > 0.6 else INK
                panel.text(
                    column, row, text, size=SMALL_PT - 1, color=ink, ha="center", va="center"
                )
    _mark(panels[0].xaxis, range(len(across)), across, canvas.panel_width)
    _mark(panels[0].yaxis, range(len(up)), up, height)
    _titles(sweep, drawn, panels, canvas, is_map=True)
    canvas.label(panels, *(sweep.keys[key] for key in keys))
    canvas.grow(45)
    key = canvas.figure.colorbar(
        mesh, ax=panels, location="bottom", aspect=40, shrink=0.6, label=mean_label(metric)
    )
    key.solids.set_rasterized(False)  # type: ignore[union-attr]
    key.outline.set_visible(False)
    key.ax.locator_params(nbins=4)
    plain_numbers(key.ax.xaxis)
