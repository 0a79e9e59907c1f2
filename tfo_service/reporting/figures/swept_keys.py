"""A score against one swept key with its intervals, and what the heat map of two has in common."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tfo_service.core.runs import Cell
from tfo_service.core.sweep import Sweep, as_text, is_number
from tfo_service.reporting.figures import by_fleet
from tfo_service.reporting.figures.error_bars import MISSING, ErrorBar
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Bars, Line, Plot, Scale
from tfo_service.reporting.figures.scales import score_scale
from tfo_service.reporting.figures.sheet import (
    TICK_PT,
    Sheet,
    shortened,
    text_width,
)


class Selection(NamedTuple):
    """What one panel shows."""

    cells: Sequence[Cell]
    """Those of one fleet."""
    values: Mapping[str, Any]
    """Of the keys that are not on its axes."""


Drawn = Sequence[tuple[Selection, Mapping[str, Sequence[ErrorBar]]]]
"""Each panel with its configurations' means, in the order of the values on its axes."""


def columns_of(drawn: Drawn, sheet: Sheet) -> int | None:
    """So that like panels stand above each other, if they come in twos or threes."""
    labels, fleets = ({getattr(p.cells[0], name) for p, _ in drawn} for name in ("label", "fleet"))
    count = len(labels) if len(labels) > 1 else len(fleets)
    return count if count in (2, 3) and not sheet.narrow else None


def headings_of(
    sweep: Sweep, drawn: Drawn, width: float, *, is_map: bool
) -> tuple[list[str], list[str]]:
    """The panels' titles, and their notes."""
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
    return titles, notes


def fitting_ticks(
    places: Sequence[float], values: Sequence[Any], room: float, *, is_upright: bool = False
) -> dict[float, str]:
    """As many of the values as fit along an axis of so many points."""
    texts = [shortened(as_text(value), 60) for value in values]
    widest = 10 if is_upright else max(text_width(text, TICK_PT) for text in texts) + 6
    ticks, span = dict[float, str](), max(places) - min(places)
    for place, text in zip(places, texts, strict=True):
        if not ticks or (place - max(ticks)) / span * room * 0.85 >= widest:
            ticks[place] = text
    return ticks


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
    drawn: Drawn,
    plot: Plot,
) -> None:
    panels = plot.add_panels(len(drawn), 220 if len(drawn) == 1 else 150, columns_of(drawn, plot))
    values = sweep.values[keys[0]]
    (x, is_log), are_numbers, every = _places(values), all(map(is_number, values)), list[ErrorBar]()
    for panel, (_, series) in zip(panels, drawn, strict=True):
        for label, bars in series.items():
            mean, low, high = np.array(bars).T
            look = looks[label] if are_numbers else looks[label].unjoined()
            panel.marks.append(Bars(x, low, high, look.colour, label))
            panel.marks.append(Line(x, mean, look, label, is_clipped=False))
            every += [bar for bar in bars if bar is not MISSING]
    margin = (0.06 if are_numbers else 0.25) * (max(x) - min(x)) or 1
    across = Scale((min(x) - margin, max(x) + margin), fitting_ticks(x, values, plot.panel_width))
    scores, plot.y_label = score_scale(metric, every)
    plot.share(across, scores)
    plot.titles(*headings_of(sweep, drawn, plot.panel_width, is_map=False))
    plot.x_label = sweep.keys[keys[0]] + ", log scale" * is_log
    labels = dict.fromkeys(label for _, series in drawn for label in series)
    plot.key = [(shortened(label, 150), looks[label]) for label in labels]
