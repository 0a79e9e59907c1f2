"""Small made-up charts and forecasts, for the planners at sea."""

from functools import cache

import numpy as np
import shapely

from tfo_service import SeaForecast, SeaPatrol, Tug
from tfo_service.line.fleet import complete_fleet
from tfo_service.sea.area import Area
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.shapes import Land
from tfo_service.sea.planners.soundings import Soundings
from tfo_service.sea.waters import Coastal


@cache
def coastal(lat=60.0, lon=5.0, size=1.0):
    """A coast along the south, with a pier and an island. It is 111 km across at a size of 1."""
    scale = np.array([size / np.cos(np.radians(lat)), size])
    parts = (0, 0, 1, 0.1), (0.48, 0, 0.52, 0.5), (0.7, 0.35, 0.85, 0.45)
    shape = shapely.union_all([shapely.box(*own) for own in parts])
    land = shapely.transform(shape, lambda points: points * scale + [lon, lat])
    area = Area.from_west(lon, lat, scale[0], lat + size)
    polygons = shapely.MultiPolygon(list(shapely.get_parts(land)))
    return Coastal(Chart.of(Land("land", repr((lat, lon, size)), lambda _: polygons), area))


def afloat(waters, rng, count, offing=0.0):
    """Random latitudes and longitudes, at least so many km off the land."""
    west, south, east, north = waters.chart.area
    lat, lon = rng.uniform(
        [south, west], [north - (north - south) * 0.3, east], (20 * count + 20, 2)
    ).T
    is_clear = np.isnan(waters.chart.first_contact(lat, lon, lat, lon, max(offing, 0.01)))
    return lat[is_clear][:count].round(6), ((lon[is_clear][:count] + 180) % 360 - 180).round(6)


def patrol_on(waters, tugs, hours):
    return SeaPatrol(complete_fleet(tuple(tugs), 1500, 20, 0).tugs, hours, Soundings(waters))


def forecast(patrol, hour, lat, lon, weight, reach_km, share=1.0):
    """`reach_km` is over (threat,) or (threat, tug)."""
    count, tugs = len(hour), complete_fleet(patrol.fleet, 1500, 20, 0)
    in_service, none = tugs.in_service(patrol.horizon_hours + 1), np.zeros((0, 0))
    reach_km = np.broadcast_to(np.reshape(reach_km, (count, -1)), (count, len(patrol.fleet)))
    return SeaForecast(
        np.array(hour, np.int64),
        np.zeros(count, np.int64),
        *np.array([lat, lon, np.zeros(count), weight], np.float64),
        reach_km.astype(np.float64, order="C"),
        *(none, none, none, in_service),
        np.minimum(tugs.north_kmh, tugs.south_kmh) * share * in_service[0],
    )


def random_problem(waters, seed, tugs, hours, threats, most_km=40):
    """A patrol with tugs that differ, their places, and a forecast."""
    rng = np.random.default_rng(seed)
    fleet = [
        Tug(
            max_speed_kmh=float(rng.uniform(6, 30)),
            out_of_service=[(start := int(rng.integers(hours + 1)), start + 1)]
            * (rng.random() < 0.4),
        )
        for _ in range(tugs)
    ]
    patrol, hour = patrol_on(waters, fleet, hours), np.sort(rng.integers(hours + 1, size=threats))
    weight, reach_km = rng.uniform(0.01, 1, threats), rng.uniform(-3, most_km, (threats, tugs))
    seen = forecast(
        patrol, hour, *afloat(waters, rng, threats), weight, reach_km, rng.uniform(0.5, 1)
    )
    return patrol, afloat(waters, rng, tugs), seen
