"""The figures of a sweep: a score against one swept key, and against two as a heat map."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import permutations, product
from typing import Any, NamedTuple, Self

import numpy as np
import sqlalchemy as sa
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.ticker import NullLocator

from tfo_service.core.runs import Cell
from tfo_service.core.sweep import Sweep, as_text, is_number
from tfo_service.errors import UnknownNameError, suggest
from tfo_service.problems import lead_metrics_of, metrics_of, own_metrics_of
from tfo_service.reporting.figures import by_fleet
from tfo_service.reporting.figures.canvas import (
    INK,
    MOST_PANELS,
    SMALL_PT,
    Canvas,
    Paint,
    Painter,
    shortened,
    text_width,
)
from tfo_service.reporting.figures.error_bars import ErrorBar, means
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.scales import mean_label, plain_numbers, score_scale
from tfo_service.reporting.figures.score_recipes import ranges
from tfo_service.reporting.figures.subject import Recipe, Subject, evenly
from tfo_service.reporting.wording import in_prose, scenario_count

_MISSING = ErrorBar(math.nan, math.nan, math.nan)


class _Panel(NamedTuple):
    cells: Sequence[Cell]
    """Those of one fleet that it shows."""
    values: Mapping[str, Any]
    """Of the keys that are not on its axes."""


@dataclass(frozen=True)
class SweptSubject:
    """The sweep that a figure is of, with the cells that it may show."""

    sweep: Sweep
    studies: Mapping[str, Subject]
    cells: Sequence[Cell]

    @classmethod
    def load(
        cls, connection: sa.Connection, sweep: Sweep, fleet: str | None, labels: Sequence[str]
    ) -> Self:
        """With only this fleet and these configurations, if any are named."""
        first = Subject.load(connection, sweep.studies[0])
        studies = {name: Subject.load(connection, name, first.looks) for name in sweep.studies}
        every = {(c.label, c.fleet): c for study in studies.values() for c in study.cells}
        known = [list(dict.fromkeys(names)) for names in zip(*every, strict=True)]
        for kind, wanted, own in zip(
            ("configuration", "fleet"), (labels, [fleet]), known, strict=True
        ):
            for name in (name for name in wanted if name is not None and name not in own):
                raise UnknownNameError(
                    f'"{sweep.name}" has no {kind} "{name}". {suggest(name, own)}'
                )
        cells = [
            c
            for c in every.values()
            if c.label in (labels or known[0]) and fleet in (None, c.fleet)
        ]
        return cls(sweep, studies, sorted(cells, key=lambda cell: cell.setup.tugs))

    @cached_property
    def first(self) -> Subject:
        return next(iter(self.studies.values()))

    def panels(self, keys: Sequence[str]) -> list[_Panel]:
        """One for each fleet and value of the other keys. A heat map shows one configuration."""
        groups: dict[tuple[str, str], list[Cell]] = {}
        for cell in self.cells:
            groups.setdefault((cell.fleet, cell.label * (len(keys) > 1)), []).append(cell)
        others = {key: values for key, values in self.sweep.values.items() if key not in keys}
        return [
            _Panel(cells, dict(zip(others, values, strict=True)))
            for values in product(*others.values())
            for cells in groups.values()
        ]


def recipes(swept: SweptSubject) -> dict[str, Recipe]:
    """Every figure of a sweep by name."""
    study, columns, entries = swept.first.definition, swept.sweep.keys, {}
    listed = *lead_metrics_of(study), *own_metrics_of(study)
    counts = scenario_count(study.scenario_count for study in swept.studies.values())
    bars = f"Lower is better. Bars are 95% confidence intervals, from {counts} at each point."
    for metric in sorted(metrics_of(study), key=lambda metric: metric not in listed):
        for keys in *permutations(columns, 1), *permutations(columns, 2):
            names, is_map = [columns[key] for key in keys], len(keys) > 1
            entries[f"{metric}-by-{'-and-'.join(names)}"] = Recipe(
                f"Mean {metric} against {' and '.join(names)}",
                f"The mean of {metric} at each {'pair of values' if is_map else 'value'}. "
                + (f"Lower is better, and paler. Each is from {counts}." if is_map else bars)
                + _selection(len(swept.panels(keys))),
                partial(_painter, metric, keys),
                is_listed=metric in listed and list(keys) == [k for k in columns if k in keys],
                has_bars=not is_map,
            )
        entries[f"{metric}-by-fleet"] = Recipe(
            f"Mean {metric} by fleet, at each point of the sweep",
            f"{ranges(swept.first)}{bars}{_selection(len(swept.studies))}",
            partial(_by_fleet, metric),
            is_listed=metric == listed[0] and len(swept.first.fleets) > 1,
        )
    return entries


def _selection(panels: int) -> str:
    return f" It shows {MOST_PANELS} of the {panels} possible panels." * (panels > MOST_PANELS)


def _by_fleet(metric: str, connection: sa.Connection, swept: SweptSubject) -> Painter | None:
    shown = {(cell.label, cell.fleet) for cell in swept.cells}
    studies = {
        swept.sweep.in_words(swept.sweep.points[name], "\n"): study.showing(shown)
        for name, study in evenly(list(swept.studies.items()), MOST_PANELS)
    }
    return by_fleet.panels_painter(metric, connection, studies)


def _painter(
    metric: str, keys: Sequence[str], connection: sa.Connection, swept: SweptSubject
) -> Painter | None:
    found: dict[tuple[str | None, str, str], ErrorBar] = {}
    for name, study in swept.studies.items():
        bars = means(connection, study, metric)
        found |= {(name, c.label, c.fleet): bars[c.number] for c in study.cells if c.number in bars}
    sweep, drawn = swept.sweep, []
    scored = {(label, fleet) for _, label, fleet in found}
    panels = [p for p in swept.panels(keys) if any((c.label, c.fleet) in scored for c in p.cells)]
    for panel in evenly(panels, MOST_PANELS):
        grid = product(*(sweep.values[key] for key in keys))
        names = [
            sweep.study_at({**panel.values, **dict(zip(keys, at, strict=True))}) for at in grid
        ]
        series = {
            cell.label: [found.get((name, cell.label, cell.fleet), _MISSING) for name in names]
            for cell in panel.cells
            if (cell.label, cell.fleet) in scored
        }
        drawn.append((panel, series))
    paint = _paint_map if len(keys) > 1 else _paint_lines
    return partial(paint, swept, metric, keys, drawn) if drawn else None


_Drawn = Sequence[tuple[_Panel, Mapping[str, Sequence[ErrorBar]]]]
"""Each panel with its configurations' means, in the order of the values on its axes."""


def _columns(drawn: _Drawn, canvas: Canvas) -> int | None:
    """So that like panels stand above each other, if they come in twos or threes."""
    labels, fleets = ({getattr(p.cells[0], name) for p, _ in drawn} for name in ("label", "fleet"))
    count = len(labels) if len(labels) > 1 else len(fleets)
    return count if count in (2, 3) and not canvas.narrow else None


def _titles(
    swept: SweptSubject, drawn: _Drawn, panels: list[Axes], canvas: Canvas, *, is_map: bool
) -> None:
    width = canvas.panel_width
    titles = [
        f"{shortened(panel.cells[0].label, width * 0.45)}, " * is_map
        + fleet_title(panel.cells[0], width)
        for panel, _ in drawn
    ]
    notes = [
        by_fleet.settings_fitted(swept.sweep.in_words(p.values, "\n"), width)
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


def _paint_lines(
    swept: SweptSubject, metric: str, keys: Sequence[str], drawn: _Drawn, canvas: Canvas
) -> None:
    panels = canvas.panels(
        len(drawn), 220 if len(drawn) == 1 else 150, columns=_columns(drawn, canvas)
    )
    values = swept.sweep.values[keys[0]]
    (x, is_log), every = _places(values), list[ErrorBar]()
    looks = {label: look for study in swept.studies.values() for label, look in study.looks.items()}
    for panel, (_, series) in zip(panels, drawn, strict=True):
        for label, bars in series.items():
            mean, low, high = np.array(bars).T
            line: Paint = looks[label].line() | (
                {} if all(map(is_number, values)) else {"linestyle": ""}
            )
            panel.vlines(x, low, high, color=looks[label].colour, linewidth=0.7, label=label)
            panel.plot(x, mean, label=label, clip_on=False, in_layout=False, **line)
            every += [bar for bar in bars if bar is not _MISSING]
    panels[0].set_xmargin(0.06 if all(map(is_number, values)) else 0.25)
    _mark(panels[0].xaxis, x, values, canvas.panel_width)
    _titles(swept, drawn, panels, canvas, is_map=False)
    across = swept.sweep.keys[keys[0]] + ", log scale" * is_log
    canvas.label(panels, across, score_scale(panels[0], metric, every))
    labels = dict.fromkeys(label for _, series in drawn for label in series)
    canvas.legend([(shortened(label, 150), looks[label].handle()) for label in labels])


def _paint_map(
    swept: SweptSubject, metric: str, keys: Sequence[str], drawn: _Drawn, canvas: Canvas
) -> None:
    across, up = (swept.sweep.values[key] for key in keys)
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
    _titles(swept, drawn, panels, canvas, is_map=True)
    canvas.label(panels, *(swept.sweep.keys[key] for key in keys))
    canvas.grow(45)
    key = canvas.figure.colorbar(
        mesh, ax=panels, location="bottom", aspect=40, shrink=0.6, label=mean_label(metric)
    )
    key.solids.set_rasterized(False)  # type: ignore[union-attr]
    key.outline.set_visible(False)
    key.ax.locator_params(nbins=4)
    plain_numbers(key.ax.xaxis)
