"""Tiny cases, and every way of sailing them."""

from itertools import product

import numpy as np

from tfo_service import Forecast
from tfo_service.line.planners.protocol import Patrol


def every_plan(tug_km, moves_km, hours, end_km):
    """All tracks that stay in the zone, as (plan, hour, tug), from hour 0."""
    moves = np.array(list(product(moves_km, repeat=hours * len(tug_km))), float)
    moves = np.pad(moves.reshape(-1, hours, len(tug_km)), [(0, 0), (1, 0), (0, 0)])
    tracks_km = tug_km + moves.cumsum(axis=1)
    return tracks_km[(np.abs(tracks_km) <= end_km + 1e-9).all(axis=(1, 2))]


def distances_km(tracks_km, cross_km):
    """From (plan, hour, tug) and (hour, tanker) to (plan, hour, tanker)."""
    return np.abs(cross_km[None, :, :, None] - tracks_km[:, :, None, :]).min(axis=3)


def totals(tracks_km, forecast, fast_kmh, slow_kmh):
    """For each plan: h1 and h2 summed from hour 1, and the distance sailed."""
    distance_km, left = (
        distances_km(tracks_km, forecast.alarm_km)[:, 1:],
        forecast.remaining_hours[1:],
    )
    return (
        (distance_km > fast_kmh * left).sum(axis=(1, 2)),
        np.nansum(np.maximum(distance_km - slow_kmh * left, 0) ** 2, axis=(1, 2)),
        np.abs(np.diff(tracks_km, axis=1)).sum(axis=(1, 2)),
    )


def tiny_case(seed, tugs, hours):
    """A patrol, the tugs and a forecast with gaps. All distances are whole km; tugs make 2 km/h."""
    rng = np.random.default_rng(seed)
    patrol = Patrol(
        tugs=tugs,
        tankers=3,
        zone_km=24,
        tug_max_speed_kmh=2,
        tug_min_speed_kmh=1,
        horizon_hours=hours,
    )
    cross_km = rng.integers(-12, 13, (2, hours + 1, 3)).astype(float)
    cross_km[rng.random(cross_km.shape) < 0.15] = np.nan
    left = np.ones((hours + 1, 1)) * rng.integers(1, 3, 3)
    forecast = Forecast(cross_km[0], left, cross_km[1], left)
    return patrol, rng.integers(-12, 13, tugs).astype(float), forecast
