"""Plug-in heuristics: the paper's own two again, and one that a test can watch and hold up."""

import os
import time
from pathlib import Path

import numpy as np

from tfo_service import Heuristic


class Lateness(Heuristic):
    name = "late_hours"

    def score(self, alarms):
        sailing_hours = alarms.distance_km / alarms.model.tug_max_speed_kmh
        return np.maximum(0, sailing_hours - alarms.remaining_hours)


def _each_tug(alarms):
    """The km that each tug has to sail and the hours that it has for that, (hour, tanker, tug)."""
    delay_hours = np.array([t.mobilisation_hours + t.hook_up_hours for t in alarms.fleet])
    northward_km = alarms.cross_km[..., None] - alarms.tug_km[:, None]
    return northward_km, alarms.remaining_hours[..., None] - delay_hours


class OwnH1(Heuristic):
    name = "own_h1"

    def score(self, alarms):
        northward_km, hours = _each_tug(alarms)
        north, south = np.array([(t.north_speed_kmh, t.south_speed_kmh) for t in alarms.fleet]).T
        reaches = np.abs(northward_km) <= np.where(northward_km > 0, north, south) * hours
        return ~(reaches & alarms.in_service[:, None]).any(axis=2) & ~np.isnan(alarms.cross_km)


class OwnH2(Heuristic):
    name = "own_h2"

    def score(self, alarms):
        northward_km, hours = _each_tug(alarms)
        reach_km = np.array([t.min_speed_kmh for t in alarms.fleet]) * np.maximum(hours, 0)
        short_km = np.maximum(np.abs(northward_km) - reach_km, 0)
        return np.where(alarms.in_service[:, None], short_km**2, np.inf).min(axis=2)


class Northing(Heuristic):
    """A score that can be below 0."""

    name = "northing"

    def score(self, alarms):
        return alarms.cross_km - 1000


class Watched(Lateness):
    """Logs each call. A file "score-gate" with a number stops it once so many are logged."""

    name = "watched"

    def score(self, alarms):
        folder = Path(os.environ["TRIAL_FOLDER"])
        log = folder / "scored"
        log.touch()
        while (limit := _read(folder / "score-gate")) and log.stat().st_size >= int(limit):
            (folder / f"held-{os.getpid()}").touch()
            time.sleep(0.02)
        with log.open("a") as out:
            out.write(".")
        return super().score(alarms)


def _read(path):
    try:
        return path.read_text()
    except FileNotFoundError:
        return ""
