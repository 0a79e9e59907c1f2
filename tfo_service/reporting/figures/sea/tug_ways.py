"""Where a run's tugs have sailed and where they could get, both by water."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from tfo_service.core.arrays import Bools, Floats
from tfo_service.reporting.figures.sea.basemap import Basemap, points_at
from tfo_service.sea.area import MAX_LATITUDE, Area
from tfo_service.sea.earth import ticks_at
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.replay import SeaReplay
from tfo_service.sea.waters import Coastal

_GRID_PLACES, _STEPS_A_HEIGHT, _MOST_STEPS = 24_000, 400, 400
_NEVER = -1e3


def tracks_by_water(run: SeaReplay, hour: int, basemap: Basemap) -> Floats:
    """The tugs' ways up to this hour, as points with NaN between one hour's leg and the next."""
    starts, ends = (own.reshape(-1, 2) for own in (run.tracks[:hour], run.tracks[1 : hour + 1]))
    if not (has_moved := (starts != ends).any(axis=1)).any():
        return np.zeros((0, 2))
    steps, ends = [starts[has_moved]], ends[has_moved]
    step_km = np.full(len(ends), basemap.height_km / _STEPS_A_HEIGHT)
    for _ in range(_MOST_STEPS):
        reached, km = run.fleet.waters.coastal.pilot.sail(steps[-1], ends, step_km)
        if not km.any():
            break
        steps.append(reached)
    legs = points_at(basemap.waters, np.stack(steps, axis=1))
    return np.pad(legs, [(0, 0), (0, 1), (0, 0)], constant_values=np.nan).reshape(-1, 2)


class Grid(NamedTuple):
    lon: Floats
    lat: Floats
    is_water: Bools
    """Over (lat, lon)."""
    spots: Spots
    """Those on the water. They keep what the pilot learns of them, which speeds the next hour."""


@lru_cache(1)
def _grid(coastal: Coastal, frame: Area, shape: float) -> Grid:
    rows = round((_GRID_PLACES / shape) ** 0.5)
    lon = np.linspace(frame.west, frame.east, _GRID_PLACES // rows)
    lat = np.linspace(max(frame.south, -MAX_LATITUDE), min(frame.north, MAX_LATITUDE), rows)
    lons, lats = np.meshgrid(lon, lat)
    is_water = ~coastal.chart.is_land(lats, lons)
    return Grid(lon, lat, is_water, Spots.of(ticks_at(lats[is_water], lons[is_water])))


def reach(run: SeaReplay, hour: int, hours: float, basemap: Basemap) -> tuple[Floats, ...]:
    """A grid's longitudes and latitudes, and a field that is above 0 where some tug gets in time.

    The tugs mobilise at the alarm, and keep the speeds that their waves then allow. Ways through
    narrow sounds may be overlooked, so the reach can be too small, but not too large.
    """
    fleet, coastal, ticks = run.fleet, run.fleet.waters.coastal, run.tracks[hour]
    lon, lat, is_water, spots = _grid(coastal, basemap.frame, basemap.shape)
    shares = fleet.speed_share(run.situation.conditions.waves_m(hour, ticks))
    tugs, every = Spots.of(ticks), np.arange(len(spots.hubs))
    spare_km = np.full(len(every), _NEVER)
    for tug in np.flatnonzero(run.in_service[hour]).tolist():
        sailing_hours = hours - fleet.line.tugs[tug].mobilisation_hours
        speed_kmh = fleet.speed_kmh(tug, ticks[[tug]], spots.places.ticks) * shares[tug]
        km = speed_kmh * sailing_hours
        pairs = tugs, np.full(len(every), tug), spots, every
        is_reached = coastal.pilot.reaches(*pairs, km, at_a_glance=True)
        # What the straight line leaves to spare gives a smooth edge where no land is in the way.
        own_km = km - np.linalg.norm(spots.places.space_km - tugs.places.space_km[tug], axis=1)
        own_km = own_km.clip(max=basemap.height_km / len(lat))
        spare_km = np.maximum(spare_km, np.where(is_reached | (own_km < 0), own_km, _NEVER))
    field = np.full(is_water.shape, np.inf)
    field[is_water] = spare_km
    # A place on land takes the worst of the water beside it, so that the reach meets the shore.
    field = np.where(is_water, field, ndimage.minimum_filter(field, 3))
    return lon, lat, np.where(np.isinf(field), _NEVER, field)
