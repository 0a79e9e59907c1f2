"""Protection against distance sailed."""

import math
from functools import partial
from itertools import product

import sqlalchemy as sa
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.canvas import (
    MOST_PANELS,
    SMALL_PT,
    Canvas,
    Paint,
    Painter,
    shortened,
    text_width,
)
from tfo_service.reporting.figures.error_bars import ErrorBars, means
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.scales import linear_scale, plain_numbers
from tfo_service.reporting.figures.subject import Subject, is_bound

_MOST_NAMED = 12


def painter(connection: sa.Connection, study: Subject) -> Painter | None:
    """Read the mean distances and scores, and give what paints them, or None if there are none."""
    sailed = means(connection, study, "sailed_km")
    if not sailed:
        return None
    return partial(_paint, study, sailed, means(connection, study, "h1_all_hours"))


def _paint(study: Subject, sailed: ErrorBars, missed: ErrorBars, canvas: Canvas) -> None:
    fleets = list(study.shown_fleets(MOST_PANELS).values())
    height = 200 if len(fleets) == 1 else 150 if len(fleets) < 4 else 125
    panels = canvas.panels(len(fleets), height, shared=False)
    for panel, cells in zip(panels, fleets, strict=True):
        stored = [cell for cell in cells if cell.number in missed]
        _plot_fleet(panel, study, stored, sailed, missed)
        if len(fleets) < 3 and len(stored) <= _MOST_NAMED:
            points = {
                cell.label: (sailed[cell.number].value, missed[cell.number].value)
                for cell in stored
                if not is_bound(cell)
            }
            _name_points(panel, points, canvas.panel_width, height)
    canvas.titles(panels, [fleet_title(cells[0], canvas.panel_width) for cells in fleets])
    canvas.label(panels, "Distance sailed (km)", "Mean h1, all hours (tankers)")
    handles = {
        cell.label: study.looks[cell.label].handle(
            **{"marker" if is_bound(cell) else "linestyle": ""}
        )
        for cell in study.cells
        if cell.number in missed
    }
    canvas.legend([(shortened(label, 150), handle) for label, handle in handles.items()])


def _plot_fleet(
    panel: Axes, study: Subject, cells: list[Cell], sailed: ErrorBars, missed: ErrorBars
) -> None:
    points = []
    for cell in cells:
        look, y = study.looks[cell.label], missed[cell.number]
        if is_bound(cell):
            panel.axhline(y.value, label=cell.label, **{**look.line(), "marker": ""})
            continue
        x = sailed[cell.number]
        bars = [x.low, x.high, math.nan, x.value, x.value], [y.value] * 3 + [y.low, y.high]
        panel.plot(*bars, color=look.colour, linewidth=0.6)
        panel.plot(x.value, y.value, label=cell.label, zorder=3, clip_on=False, **look.line())
        points.append((x.value, y.value))
    front = _front(points)
    panel.plot([x for x, _ in front], [y for _, y in front], c="#c4c4c4", zorder=1, label="front")
    linear_scale(panel, (missed[cell.number] for cell in cells))
    furthest_km = 1.08 * max((x for x, _ in points), default=0) or 100
    panel.set_xlim(-0.04 * furthest_km, furthest_km)
    panel.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    plain_numbers(panel.xaxis)


def _name_points(
    panel: Axes, points: dict[str, tuple[float, float]], width: float, height: float
) -> None:
    """Each at the first of its corners that is free. One with none is left to the legend."""
    (left, right), top = panel.get_xlim(), panel.get_ylim()[1]
    places = [((x - left) / (right - left) * width, y / top * height) for x, y in points.values()]
    taken = [Bbox.from_bounds(x - 2, y - 2, 4, 4) for x, y in places]
    for (label, point), (x, y) in zip(points.items(), places, strict=True):
        text = shortened(label, 70)
        size = text_width(text), SMALL_PT
        for dx, dy in product((3, -3 - size[0]), (3, -3 - size[1])):
            box = Bbox.from_bounds(x + dx, y + dy, *size)
            if box.x0 > 0 and box.x1 < width and box.y0 > 0 and not box.count_overlaps(taken):
                taken.append(box)
                look: Paint = {"size": SMALL_PT - 0.5, "va": "bottom", "in_layout": False}
                panel.annotate(text, point, (dx, dy), textcoords="offset points", **look)
                break


def _front(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The points that no other beats on both counts, from left to right."""
    front: list[tuple[float, float]] = []
    for point in sorted(points):
        if not front or point[1] < front[-1][1]:
            front.append(point)
    return front
