"""The paper's evaluation heuristics. A NaN distance, for a tanker outside the zone, scores 0."""

import numpy as np

from tfo_service.model.arrays import Bools, Floats
from tfo_service.model.parameters import Model


def nearest_tug_km(cross_km: Floats, tug_km: Floats) -> Floats:
    """From (..., tanker) and (..., tug), the distance to the nearest tug as (..., tanker)."""
    nearest: Floats = np.abs(cross_km - tug_km[..., :1])
    for tug in range(1, tug_km.shape[-1]):
        np.minimum(nearest, np.abs(cross_km - tug_km[..., tug : tug + 1]), out=nearest)
    return nearest


def unsalvageable(distance_km: Floats, remaining_hours: Floats, model: Model) -> Bools:
    """h1 for each tanker: no tug reaches its cross point in time."""
    return distance_km > model.tug_max_speed_kmh * remaining_hours


def squared_shortfall(distance_km: Floats, remaining_hours: Floats, model: Model) -> Floats:
    """h2 for each tanker: the squared distance left to a tug that sails at its minimum speed."""
    reach_km = model.tug_min_speed_kmh * np.maximum(remaining_hours, 0)
    shortfall_km: Floats = np.fmax(distance_km - reach_km, 0)
    return shortfall_km * shortfall_km
