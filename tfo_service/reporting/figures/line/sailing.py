"""Protection against distance sailed."""

import math
from functools import partial
from itertools import product

import sqlalchemy as sa
from matplotlib.transforms import Bbox

from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.error_bars import ErrorBars, means
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Line, Name, Panel, Plot, Plotter
from tfo_service.reporting.figures.scales import linear_scale, round_scale
from tfo_service.reporting.figures.sheet import MOST_PANELS, SMALL_PT, shortened, text_width
from tfo_service.reporting.figures.subject import Subject, is_bound

_MOST_NAMED = 12


def painter(connection: sa.Connection, study: Subject) -> Plotter | None:
    """Read the mean distances and scores, and give what paints them, or None if there are none."""
    sailed = means(connection, study, "sailed_km")
    if not sailed:
        return None
    return Plotter(partial(_paint, study, sailed, means(connection, study, "h1_all_hours")))


def _paint(study: Subject, sailed: ErrorBars, missed: ErrorBars, plot: Plot) -> None:
    fleets = list(study.shown_fleets(MOST_PANELS).values())
    height = 200 if len(fleets) == 1 else 150 if len(fleets) < 4 else 125
    panels = plot.add_panels(len(fleets), height)
    for panel, cells in zip(panels, fleets, strict=True):
        stored = [cell for cell in cells if cell.number in missed]
        _plot_fleet(panel, study, stored, sailed, missed)
        if len(fleets) < 3 and len(stored) <= _MOST_NAMED:
            points = {
                cell.label: (sailed[cell.number].value, missed[cell.number].value)
                for cell in stored
                if not is_bound(cell)
            }
            _name_points(panel, points, plot.panel_width, height)
    plot.titles(fleet_title(cells[0], plot.panel_width) for cells in fleets)
    plot.x_label, plot.y_label = "Distance sailed (km)", "Mean h1, all hours (tankers)"
    looks = {cell.label: _look(study, cell) for cell in study.cells if cell.number in missed}
    plot.key = [(shortened(label, 150), look) for label, look in looks.items()]


def _look(study: Subject, cell: Cell) -> Look:
    """A bound sails nowhere, so it is a level line. Any other is a point."""
    look = study.looks[cell.label]
    return look._replace(marker="") if is_bound(cell) else look.unjoined()


def _plot_fleet(
    panel: Panel, study: Subject, cells: list[Cell], sailed: ErrorBars, missed: ErrorBars
) -> None:
    points = [(sailed[c.number].value, missed[c.number].value) for c in cells if not is_bound(c)]
    furthest_km = 1.08 * max((x for x, _ in points), default=0) or 100
    panel.x = round_scale(-0.04 * furthest_km, furthest_km, 5)
    panel.y = linear_scale(missed[cell.number] for cell in cells)
    for cell in cells:
        look, y = _look(study, cell), missed[cell.number]
        if is_bound(cell):
            panel.marks.append(Line(panel.x.limits, [y.value] * 2, look, cell.label))
            continue
        x = sailed[cell.number]
        bars = [x.low, x.high, math.nan, x.value, x.value], [y.value] * 3 + [y.low, y.high]
        panel.marks.append(Line(*bars, Look(look.colour, width=0.6)))
        panel.marks.append(Line([x.value], [y.value], look, cell.label, layer=3, is_clipped=False))
    front = _front(points)
    across, up = [x for x, _ in front], [y for _, y in front]
    panel.marks.append(Line(across, up, Look("#c4c4c4"), "front", layer=1))


def _name_points(
    panel: Panel, points: dict[str, tuple[float, float]], width: float, height: float
) -> None:
    """Each at the first of its corners that is free. One with none is left to the legend."""
    (left, right), top = panel.x.limits, panel.y.limits[1]
    places = [((x - left) / (right - left) * width, y / top * height) for x, y in points.values()]
    taken = [Bbox.from_bounds(x - 2, y - 2, 4, 4) for x, y in places]
    for (label, point), (x, y) in zip(points.items(), places, strict=True):
        text = shortened(label, 70)
        size = text_width(text), SMALL_PT
        for dx, dy in product((3, -3 - size[0]), (3, -3 - size[1])):
            box = Bbox.from_bounds(x + dx, y + dy, *size)
            if box.x0 > 0 and box.x1 < width and box.y0 > 0 and not box.count_overlaps(taken):
                taken.append(box)
                panel.marks.append(Name(text, point, (dx, dy)))
                break


def _front(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The points that no other beats on both counts, from left to right."""
    front: list[tuple[float, float]] = []
    for point in sorted(points):
        if not front or point[1] < front[-1][1]:
            front.append(point)
    return front
