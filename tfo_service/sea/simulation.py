"""The receding-horizon loop at sea: a situation, a fleet and a planner give tracks and scores."""

import math
from collections.abc import Callable

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.runs import Result
from tfo_service.line.planners.protocol import Method, Planner
from tfo_service.line.planners.static import Static
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.forecasts import Foresight, forecast_of, hindsight_of
from tfo_service.sea.planners.helms import Helm, line_helm, sea_helm
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.sea.rescue import rescue
from tfo_service.sea.situation import Situation


def simulate(
    situation: Situation, planner: Method, fleet: SeaFleet, foresight: Foresight = forecast_of
) -> Result:
    """The tracks are kept as little-endian words, over (hour, tug, x and y), in ticks."""
    if isinstance(planner, SeaBound):
        return _bound(situation, planner, fleet)
    tracks = np.tile(fleet.bases, (situation.model.last_alarm + 1, 1, 1))
    sailed_km, gap, waves_m = 0.0, None, situation.conditions.waves_m
    if isinstance(planner, SeaPlanner):
        sailed_km = sail(sea_helm(situation, planner, fleet, foresight), fleet, waves_m, tracks)
    elif type(planner) is not Static:  # which needs no route
        assert isinstance(planner, Planner)
        helm, gap = line_helm(situation, planner, fleet)
        sailed_km = sail(helm, fleet, waves_m, tracks)
    outcome = rescue(situation.scoring, fleet, tracks)
    scores, tankers = outcome.scores(situation.cargo_tonnes)
    packed = tracks.astype("<i4").tobytes(), outcome.shore.packed()
    return Result({**scores, "sailed_km": sailed_km, "gap": gap}, list(tankers), *packed)


def _bound(situation: Situation, bound: SeaBound, fleet: SeaFleet) -> Result:
    """It has no tracks, and of the scores that depend on them only `groundings`."""
    if bound.relaxed:
        from tfo_service.sea.planners.bound.prices import least_groundings  # loads its kernel

        scores = dict(simulate(situation, Static(), fleet).scores)
        scores["groundings"] = least_groundings(situation, fleet, bound)
    else:
        scores = dict(simulate(situation, bound.planner, fleet, hindsight_of).scores)
    return Result({**scores, "oil_at_risk_tonnes": None, "sailed_km": None}, [], b"")


def tracks_from(track: bytes, tugs: int) -> Words:
    return np.frombuffer(track, "<i4").astype(np.int32).reshape(-1, tugs, 2)


def sail(
    helm: Helm, fleet: SeaFleet, waves_m: Callable[[int, Words], Floats], tracks: Words
) -> float:
    """Fill in the tracks after hour 0, and give the km. The waves at a tug decide its next hour."""
    sailed_km = []
    for hour, in_service in enumerate(fleet.line.in_service(len(tracks) - 1)):
        shares = fleet.speed_share(waves_m(hour, tracks[hour])) * in_service
        tracks[hour + 1], km = helm(hour, tracks[hour], shares)
        sailed_km += km.tolist()
    return math.fsum(sailed_km)
