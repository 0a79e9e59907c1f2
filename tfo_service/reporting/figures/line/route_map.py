"""Where tankers go unprotected, on a map of the route."""

import math
from functools import partial

import numpy as np
import sqlalchemy as sa
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from tfo_service.core.arrays import Floats
from tfo_service.core.route import Route
from tfo_service.line.fleet import fleet_in
from tfo_service.reporting.figures.canvas import Canvas, Painter
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.line.exposure import Exposure, exposure
from tfo_service.reporting.figures.maps import frame_map
from tfo_service.reporting.figures.sheet import FAINT_INK, INK, SMALL_PT, Paint, shortened
from tfo_service.reporting.figures.subject import Subject

_CLASSES = {  # by the highest share in each; they darken and widen together
    0.0: ("None out of reach", "#9ecae1", 2.5),
    0.1: ("Up to 10%", "#fecc5c", 3.5),
    0.25: ("Up to 25%", "#fd8d3c", 4.5),
    0.5: ("Up to 50%", "#d7301f", 5.5),
    1.0: ("Over 50%", "#67000d", 6.5),
}
_ROUTE: Paint = {"color": FAINT_INK, "linewidth": 0.7}
_BASE: Paint = {"marker": "^", "color": INK, "mfc": "white", "ms": 6, "linestyle": ""}
_MARGIN = 0.13


class _Chart:
    """Degrees, with longitudes that run on across the date line, true to scale at the middle."""

    def __init__(self, route: Route) -> None:
        self._km = np.linspace(-route.length_km / 2, route.length_km / 2, 601)
        self.lat, lon = route.locate(self._km)
        self.lon = np.unwrap(lon, period=360)
        # A degree of longitude is this share of a degree of latitude, at the middle of the map.
        self.squeeze = math.cos(math.radians((self.lat.min() + self.lat.max()) / 2))

    def at(self, km: Floats) -> Floats:
        """As (..., longitude and latitude)."""
        return np.stack([np.interp(km, self._km, along) for along in (self.lon, self.lat)], -1)

    def frame(self) -> tuple[float, float]:
        """Its width and height, in degrees of latitude. Neither is far below the other."""
        width, height = float(np.ptp(self.lon)) * self.squeeze, float(np.ptp(self.lat))
        margin = 2 * _MARGIN * max(width, height)
        return max(width + margin, 0.8 * (height + margin)), max(height + margin, width / 2)


def painter(
    connection: sa.Connection, study: Subject, configurations: int, fleets: int
) -> Painter | None:
    """As `coast.painter`, but on a map. The study must be of recorded traffic."""
    assert study.ais is not None
    found = exposure(connection, study, configurations, fleets)
    return partial(_paint, study, _Chart(Route(study.ais["route"])), found) if found else None


def _paint(study: Subject, chart: _Chart, found: Exposure, canvas: Canvas) -> None:
    cells = [cell for own in found.fleets for cell in own]
    width, height = chart.frame()
    across = 1 if canvas.narrow else 2
    if height > width and len(found.fleets) in (2, 3, 4) and not canvas.narrow:
        across = len(found.fleets)  # upright maps fit better with a row for each configuration
        cells.sort(key=lambda cell: found.labels.index(cell.label))
    canvas.columns = min(across, len(cells))
    tall = min(canvas.panel_width * height / width, 200) + 10
    panels = canvas.panels(len(cells), tall, columns=canvas.columns)
    for panel, cell in zip(panels, cells, strict=True):
        _plot_route(panel, chart, found.edges_km, found.shares[cell.number])
        panel.plot(*chart.at(fleet_in(cell.setup).base_km).T, label="bases", zorder=4, **_BASE)
        _frame(panel, chart, ticks=2 if canvas.columns > 2 else 4)
    titles = [shortened(cell.label, canvas.panel_width * 0.7) for cell in cells]
    canvas.titles(panels, titles, [fleet_title(cell, canvas.panel_width) for cell in cells])
    canvas.label(panels, "Longitude", "Latitude")
    key = [
        (label, Line2D([], [], color=colour, linewidth=width, solid_capstyle="butt"))
        for label, colour, width in _CLASSES.values()
    ]
    others = ("No cross point", Line2D([], [], **_ROUTE)), ("Tug's base", Line2D([], [], **_BASE))
    canvas.legend([*key, *others])


def _plot_route(panel: Axes, chart: _Chart, edges_km: Floats, shares: Floats) -> None:
    panel.plot(chart.lon, chart.lat, label="route", **_ROUTE)
    classes = np.searchsorted(list(_CLASSES), shares)  # NaN comes after them all
    for number, (label, colour, width) in enumerate(_CLASSES.values()):
        # Neighbours of one class are one line, which leaves no seam between them.
        ends_km = edges_km[np.diff(classes == number, prepend=False, append=False)].reshape(-1, 2)
        own = [chart.at(np.linspace(south_km, north_km, 60)) for south_km, north_km in ends_km]
        lines = LineCollection(own, color=colour, linewidth=width, label=label, zorder=3)
        panel.add_collection(lines)
    for km in edges_km[0], edges_km[-1]:
        end, inner = chart.at(np.array([km, 0.95 * km]))
        offset = 0, math.copysign(9, end[1] - inner[1])
        look: Paint = {"ha": "center", "va": "center", "size": SMALL_PT - 1, "color": FAINT_INK}
        text = f"{km:,.0f} km".replace("-", "−")
        panel.annotate(text, tuple(end), offset, textcoords="offset points", **look)


def _frame(panel: Axes, chart: _Chart, ticks: int) -> None:
    width, height = chart.frame()
    lon, lat = ((along.min() + along.max()) / 2 for along in (chart.lon, chart.lat))
    half = width / chart.squeeze / 2
    frame_map(panel, (lon - half, lat - height / 2, lon + half, lat + height / 2), ticks)
