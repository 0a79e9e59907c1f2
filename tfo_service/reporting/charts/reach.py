"""Where a fleet's tugs can get by water in so many hours."""

import math
from functools import lru_cache
from typing import NamedTuple

import contourpy
import numpy as np
import shapely
from scipy import ndimage

from tfo_service.core.arrays import Bools, Floats, Words
from tfo_service.sea.area import KM_PER_DEGREE, MAX_LATITUDE
from tfo_service.sea.earth import ticks_at
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.waters import Coastal

_MOST_PLACES, _LEAST_STEP_KM = 120_000, 3
_NEVER = -1e3
_SMOOTHING_DEGREES = 0.004


class Grid(NamedTuple):
    lon: Floats
    lat: Floats
    step_km: float
    is_water: Bools
    """Over (lat, lon)."""
    spots: Spots
    """Those on the water. They keep what the pilot learns of them, which speeds the next hour."""


@lru_cache(2)
def _grid(coastal: Coastal) -> Grid:
    west, south, east, north = coastal.chart.area
    south, north = max(south, -MAX_LATITUDE), min(north, MAX_LATITUDE)
    width_km = (east - west) * KM_PER_DEGREE * math.cos(math.radians((south + north) / 2))
    height_km = (north - south) * KM_PER_DEGREE
    step_km = max(math.sqrt(width_km * height_km / _MOST_PLACES), _LEAST_STEP_KM)
    lon = np.linspace(west, east, round(width_km / step_km) + 2)
    lat = np.linspace(south, north, round(height_km / step_km) + 2)
    lons, lats = np.meshgrid(lon, lat)
    is_water = ~coastal.chart.is_land(lats, lons)
    return Grid(lon, lat, step_km, is_water, Spots.of(ticks_at(lats[is_water], lons[is_water])))


def reached_water(
    fleet: SeaFleet, ticks: Words, speed_shares: Floats, in_service: Bools, hours: float
) -> shapely.MultiPolygon:
    """Where some tug gets in time, within the chart's area and in its turn of longitude.

    The tugs mobilise first, and keep their shares of full speed. Ways through narrow sounds may be
    overlooked, so the reach can be too small. It laps over the shore, so draw the land on top.
    """
    coastal, tugs = fleet.waters.coastal, Spots.of(ticks)
    lon, lat, step_km, is_water, spots = _grid(coastal)
    spare_km = np.full(len(spots.hubs), _NEVER)
    for tug in np.flatnonzero(in_service).tolist():
        calm_hours = (hours - fleet.line.tugs[tug].mobilisation_hours) * speed_shares[tug]
        apart_km = spots.places.space_km - tugs.places.space_km[tug]
        straight_km = np.sqrt(np.einsum("ij,ij->i", apart_km, apart_km))
        near = np.flatnonzero(straight_km < fleet.faster_kmh[tug] * calm_hours + 3 * step_km)
        km = fleet.speed_kmh(tug, ticks[[tug]], spots.places.ticks[near]) * calm_hours
        pairs = tugs, np.full(len(near), tug), spots, near
        is_reached = coastal.pilot.reaches(*pairs, km, at_a_glance=True)
        # What the straight line leaves to spare gives a smooth edge where no land is in the way.
        own_km = (km - straight_km[near]).clip(max=2 * step_km)
        own_km = np.where(is_reached | (own_km < 0), own_km, _NEVER)
        spare_km[near] = np.maximum(spare_km[near], own_km)
    field = np.full(is_water.shape, np.inf)
    field[is_water] = spare_km
    # A place on land takes the worst of the water beside it, so that the reach meets the shore.
    field = np.where(is_water, field, ndimage.minimum_filter(field, 3))
    return _above_zero(lon, lat, np.where(np.isinf(field), _NEVER, field))


def _above_zero(lon: Floats, lat: Floats, field: Floats) -> shapely.MultiPolygon:
    contours = contourpy.contour_generator(lon, lat, field, fill_type="OuterOffset")
    polygons = []
    for points, offsets in zip(*contours.filled(0, np.inf), strict=True):
        shell, *holes = np.split(np.asarray(points), np.asarray(offsets)[1:-1])
        polygons.append(shapely.Polygon(shell, holes))
    return shapely.MultiPolygon(shapely.simplify(polygons, _SMOOTHING_DEGREES).tolist())
