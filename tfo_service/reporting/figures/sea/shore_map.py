"""Where along the coast the groundings are, with no tug and with each fleet."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import sqlalchemy as sa
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Entry, Fetch
from tfo_service.core.runs import Cell, Definition
from tfo_service.reporting.figures.canvas import Canvas, Key, Painter
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.sea.basemap import Basemap, points_of
from tfo_service.reporting.figures.sea.shores import Shores, best_cells, mean_shores
from tfo_service.reporting.figures.sheet import INK, Paint, shortened
from tfo_service.reporting.figures.subject import Subject
from tfo_service.reporting.figures.svg import COARSE
from tfo_service.reporting.wording import in_prose, percent, scenario_count
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.model import SeaModel
from tfo_service.sea.shore import Shore
from tfo_service.sea.waters import Waters
from tfo_service.store.supplies import supply

Titles = Callable[[float], Sequence[str]]
"""Gives one for each fleet, that fits a panel of this width."""

_STRETCHES_ACROSS = 26
_STRAY_SHARE = 1e-4
_LARGEST_PT = 17  # across
_LEFT: Paint = {"facecolor": "#d55e00", "edgecolor": "#7a3000", "linewidth": 0.3, "alpha": 0.85}
_UNAIDED: Paint = {"facecolor": "#ffffff99", "edgecolor": "#555555", "linewidth": 0.45}
_LANE: Paint = {"color": "#8fbcd9", "linewidth": 0.6, "zorder": 1.7}
_BASE: Paint = {"marker": "^", "color": "white", "mfc": "#0072b2", "ms": 7, "mew": 0.7, "ls": ""}


def painter(connection: sa.Connection, study: Subject) -> Painter | None:
    """Sum the stored runs' groundings, and give what paints them, or None if there is no run."""
    cells = best_cells(connection, study)
    if not cells or not (found := mean_shores(connection, study, cells)).scenarios:
        return None
    fleets = [(cell.setup.tugs, cell.setup.fleet) for cell in cells]

    def titles(width: float) -> list[str]:
        return [_title(cell, width) for cell in cells]

    return map_painter(study.definition, partial(supply, connection), fleets, found, titles)


def map_painter(
    study: Definition,
    fetch: Fetch,
    fleets: Sequence[tuple[int, Sequence[Entry] | None]],
    found: Shores,
    titles: Titles,
) -> Painter:
    """A map with no tug, and one for each fleet, which is given as its size and its tugs."""
    if not len(found.each[0].cells):
        message = f"Nothing grounds in {scenario_count([found.scenarios])}, even with no tug."
        return lambda canvas: canvas.say(message)
    model = SeaModel.of(study.model)
    waters = Waters(model.sea, fetch)
    bases = [points_of(waters, *SeaFleet.of(model, waters, *fleet).asked) for fleet in fleets]
    lanes = _lanes(study, waters)
    basemap = Basemap.around(waters, _most_of(found.each[0], waters), *bases, *lanes)
    return partial(_paint, basemap, found, bases, lanes, titles)


def _most_of(shore: Shore, waters: Waters) -> Floats:
    """The corners of a box round the groundings, which a few far ones do not widen."""
    ends: Paint = {"q": [_STRAY_SHARE, 1 - _STRAY_SHARE], "method": "inverted_cdf", "axis": 0}
    return np.asarray(
        np.quantile(points_of(waters, *shore.middles), weights=shore.weights[1], **ends)
    )


def _lanes(study: Definition, waters: Waters) -> list[Floats]:
    """One way of each voyage of made-up traffic."""
    voyages = study.traffic.get("voyages", {})
    ways = (voyage["ways"][0] for own in voyages.values() for voyage in own)
    return [points_of(waters, np.array(way["lat"]), np.array(way["lon"])) for way in ways]


def _paint(
    basemap: Basemap,
    found: Shores,
    bases: list[Floats],
    lanes: list[Floats],
    titles: Titles,
    canvas: Canvas,
) -> None:
    panels = basemap.panels(canvas, 1 + len(found.each))
    points, weights = _stretches(basemap, found)
    totals = weights.sum(axis=1).tolist()
    whole_pt2 = _LARGEST_PT**2 * totals[0] / weights[0].max()
    areas_pt2 = weights / totals[0] * whole_pt2
    for panel, own in zip(panels, areas_pt2, strict=True):
        panel.add_collection(
            LineCollection(lanes, label="lanes", gid=COARSE, **_LANE), autolim=False
        )
        _plot_circles(panel, points, own, "groundings", _LEFT | {"zorder": 4})
    for panel, own in zip(panels[1:], bases, strict=True):
        _plot_circles(panel, points, areas_pt2[0], "with no tug", _UNAIDED | {"zorder": 3})
        panel.plot(*own.T, label="bases", zorder=5, **_BASE)
    notes = [f"Mean groundings {in_prose(totals[0])}, in {scenario_count([found.scenarios])}"]
    notes += [f"{in_prose(own)}: {percent(1 - own / totals[0])} prevented" for own in totals[1:]]
    canvas.titles(panels, ["No tug", *titles(canvas.panel_width)], notes)
    key = _key(weights[0].max() / totals[0], whole_pt2, bool(lanes))
    canvas.legend([*key, *basemap.key()])


def _stretches(basemap: Basemap, found: Shores) -> tuple[Floats, Floats]:
    """Points, and their weights over (no tug and each cell, point). The largest come first.

    Each point gathers a square of the map, and lies at the middle of its groundings with no tug.
    """
    first, (west, south, east, north) = found.each[0], basemap.frame
    points = points_of(basemap.waters, *first.middles)
    size = np.array([east - west, (north - south) * basemap.shape]) / _STRETCHES_ACROSS
    square = np.unique((points - [west, south]) // size, axis=0, return_inverse=True)[1].ravel()
    parts = first.weights[1], *(own.weights[0] for own in found.each)
    weights = np.array([np.bincount(square, own) for own in parts], np.float64)
    middles = np.array([np.bincount(square, own * parts[0]) for own in points.T]) / weights[0]
    order = np.argsort(-weights[0], kind="stable")
    return middles.T[order], weights[:, order]


def _plot_circles(panel: Axes, points: Floats, areas_pt2: Floats, label: str, look: Paint) -> None:
    x, y = points[areas_pt2 > 0].T
    panel.scatter(x, y, areas_pt2[areas_pt2 > 0], label=label, gid=COARSE, **look)


def _title(cell: Cell, width: float) -> str:
    return f"{fleet_title(cell, width * 0.6)}, {shortened(cell.label, width * 0.35)}"


def _key(largest_share: float, whole_pt2: float, has_lanes: bool) -> Key:
    """Its circles are small enough for a legend's row."""
    share = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(0, largest_share)[1]
    labels: Sequence[tuple[str, float, Paint]] = (
        (f"{100 * share:g}% of all groundings with no tug", share, _LEFT),
        (f"{10 * share:g}%", share / 10, _LEFT),
        ("The same place with no tug", share, _UNAIDED),
    )
    key: list[tuple[str, Artist]] = [
        (label, _circle(math.sqrt(own * whole_pt2), look)) for label, own, look in labels
    ]
    key.append(("Tug's base", Line2D([], [], **_BASE)))
    return key + [("Tankers' ways", Line2D([], [], **_LANE))] * has_lanes


def _circle(across_pt: float, look: Paint) -> Line2D:
    edge: Paint = {"mec": look["edgecolor"], "mew": look["linewidth"], "alpha": look.get("alpha")}
    return Line2D([], [], color=INK, ls="", marker="o", ms=across_pt, mfc=look["facecolor"], **edge)
