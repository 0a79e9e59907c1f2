"""What every map of the sea has: a frame, land, a scale and the route.

Points are over (..., lon and lat), with longitudes that run on across the date line.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from tfo_service.core.arrays import Floats, Words
from tfo_service.reporting.charts.shapes import route_points
from tfo_service.reporting.figures.canvas import Canvas
from tfo_service.reporting.figures.maps import degrees, frame_map
from tfo_service.reporting.figures.sheet import FAINT_INK, INK, SMALL_PT, Paint
from tfo_service.reporting.figures.svg import COARSE
from tfo_service.sea.area import KM_PER_DEGREE, Area
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.waters import Waters

LAND: Paint = {"facecolor": "#e4dfd2", "edgecolor": FAINT_INK, "linewidth": 0.35}
_FAINT_LAND = LAND | {"edgecolor": "#a39e91", "linewidth": 0.25, "zorder": 1.5}
_ROUTE: Paint = {"color": "#555555", "linewidth": 0.6, "linestyle": (0, (4, 2))}
_BEYOND: Paint = {"color": "#ececec", "linewidth": 0, "zorder": 1.2}  # it hides a tug's reach
_SHAPES = 0.8, 2.2  # the least and the most of a map's width over its height
_MARGIN, _LEAST_MARGIN_KM = 0.06, 25
_MOST_HEIGHT_PT = 340
_SHEARED = 1.1  # from here on, the scale differs visibly between a map's top and its bottom


def frame_of(lon: float, lat: float, half: float, shape: float) -> Area:
    """Round a middle, with half its height in degrees and its width over its height."""
    across = min(half * shape / math.cos(math.radians(lat)), 179.9)
    return Area(lon - across, max(lat - half, -90), lon + across, min(lat + half, 90))


def squeeze_of(frame: Area) -> float:
    """A degree of longitude is this share of a degree of latitude, at the middle of the map."""
    return math.cos(math.radians((frame.south + frame.north) / 2))


def plot_scale(panel: Axes, frame: Area, *, at_right: bool = False) -> None:
    """A bar of a round length, which is true at the middle of the map."""
    width_km = (frame.east - frame.west) * squeeze_of(frame) * 111.5
    km = MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(0, width_km)[1]
    least, most = sorted(math.cos(math.radians(lat)) for lat in (frame.south, frame.north))
    middle = degrees("NS", round((frame.south + frame.north) / 2, 1))
    text = f"{km:g} km" + f" at {middle}" * (most > _SHEARED * least)
    x, length, side = (0.97, -km, "right") if at_right else (0.03, km, "left")
    look: Paint = {"transform": panel.transAxes, "color": INK, "zorder": 3}
    panel.plot([x, x + length / width_km], [0.04] * 2, lw=2, solid_capstyle="butt", **look)
    panel.text(x, 0.06, text, size=SMALL_PT, ha=side, **look)


def land_outline(within: Callable[[Area], shapely.Geometry], frame: Area, dots: float) -> Path:
    """The land in the frame, without what is too small for a map so many dots high."""
    area = Area.from_west(frame.west, frame.south, frame.east - frame.west, frame.north)
    unseen, squeeze = (frame.north - frame.south) / dots, np.array([squeeze_of(frame), 1])
    parts = shapely.transform(shapely.get_parts(within(area)), lambda points: points * squeeze)
    parts = shapely.simplify(parts[shapely.length(parts) > 5 * unseen], unseen)
    rings = [
        Path(shapely.get_coordinates(ring) / squeeze + [frame.west - area.west, 0], closed=True)
        for ring in shapely.get_rings(shapely.orient_polygons(parts))
    ]
    return Path.make_compound_path(*rings)


@lru_cache(2)
def _charted_land(chart: Chart, frame: Area, dots: float) -> Path:
    """It is kept, since a page draws the same map for one hour after another."""

    def within(area: Area) -> shapely.Geometry:
        land = shapely.clip_by_rect(chart.land, *np.add(frame, [-0.1, -0.1, 0.1, 0.1]))
        return shapely.transform(
            land, lambda points: points + np.array([area.west - frame.west, 0])
        )

    return land_outline(within, frame, dots)


def outline_of(shape: shapely.Geometry) -> Path:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    paths = (Path(shapely.get_coordinates(ring), closed=True) for ring in rings)
    return Path.make_compound_path(*paths)


def plot_land(panel: Axes, outline: Path, look: Paint = LAND) -> None:
    if len(outline):
        panel.add_artist(PathPatch(outline, label="land", gid=COARSE, in_layout=False, **look))


def points_of(waters: Waters, lat: Floats, lon: Floats) -> Floats:
    return np.stack([waters.chart.unwrapped(lon), lat], axis=-1)


def points_at(waters: Waters, ticks: Words) -> Floats:
    return points_of(waters, *degrees_of(ticks))


@dataclass(frozen=True, eq=False)
class Basemap:
    """A part of a study's waters, in its chart's turn of longitude."""

    waters: Waters
    frame: Area

    @classmethod
    def around(cls, waters: Waters, *points: Floats) -> Self:
        """NaN is passed over."""
        shown = np.concatenate([own.reshape(-1, 2) for own in points])
        low, high = np.nanmin(shown, axis=0), np.nanmax(shown, axis=0)
        lon, lat = (low + high) / 2
        size = (high - low) * [math.cos(math.radians(lat)), 1]
        width, height = size + 2 * max(_MARGIN * size.max(), _LEAST_MARGIN_KM / KM_PER_DEGREE)
        shape = float(np.clip(width / height, *_SHAPES))
        return cls(waters, frame_of(lon, lat, max(height, width / shape) / 2, shape))

    @property
    def shape(self) -> float:
        west, south, east, north = self.frame
        return (east - west) * squeeze_of(self.frame) / (north - south)

    def panels(self, canvas: Canvas, count: int) -> list[Axes]:
        """So many maps, with all but what they are to show."""
        canvas.columns = 1 if canvas.narrow else min(count, 2)
        height = self._height_pt(canvas)
        panels = canvas.panels(count, height + 14, columns=canvas.columns)
        canvas.grow(-28)  # which was for the axes' labels
        outline = _charted_land(self.waters.chart, self.frame, 2.5 * height)
        for panel in panels:
            plot_land(panel, outline, _FAINT_LAND)
            if len(self._route):
                panel.plot(*self._route.T, label="route", **_ROUTE)
            if self._beyond is not None:
                panel.add_artist(PathPatch(self._beyond, in_layout=False, **_BEYOND))
            frame_map(panel, self.frame, ticks=6 if canvas.panel_width > 300 else 4)
            plot_scale(panel, self.frame, at_right=True)
        return panels

    def size_of(self, size_pt: tuple[float, float], canvas: Canvas) -> Floats:
        """A width and a height on one of its panels, in degrees."""
        a_point = (self.frame.north - self.frame.south) / self._height_pt(canvas)
        return np.array([size_pt[0] * a_point / squeeze_of(self.frame), size_pt[1] * a_point])

    def _height_pt(self, canvas: Canvas) -> float:
        return min(canvas.panel_width / self.shape, _MOST_HEIGHT_PT)

    def key(self) -> Sequence[tuple[str, Artist]]:
        key: list[tuple[str, Artist]] = [("Tugs' route", Line2D([], [], **_ROUTE))] * bool(
            len(self._route)
        )
        if self._beyond is not None:
            key.append(("Not charted", PathPatch(self._beyond, **_BEYOND)))
        return key

    @cached_property
    def _route(self) -> Floats:
        lon, lat = route_points(self.waters.route).T
        return np.unwrap(points_of(self.waters, lat, lon), period=360, axis=0)

    @cached_property
    def _beyond(self) -> Path | None:
        """Outside the study's area no land is known, and that must not look like open sea."""
        rest = shapely.difference(shapely.box(*self.frame), shapely.box(*self.waters.chart.area))
        return None if rest.is_empty else outline_of(rest)
