"""The receding-horizon loop: a scenario, a fleet and a planner give tracks and scores."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np

from tfo_service.errors import InputError
from tfo_service.model.arrays import Bools, Floats
from tfo_service.model.cross_points import Forecast, cross_points
from tfo_service.model.fleet import bases_km
from tfo_service.model.heuristics import nearest_tug_km, squared_shortfall, unsalvageable
from tfo_service.model.parameters import MAX_SEED, MAX_TUGS, Model
from tfo_service.model.scenario import Scenario, run_seed
from tfo_service.planners.bound import Bound, Scores
from tfo_service.planners.protocol import Method, Patrol, Planner, patrol_of

_PAPER = Model()
_ROUNDING_KM = 1e-9


@dataclass(frozen=True, eq=False)
class Run:
    """What one simulation gave. The scores are for an alarm at `final_hour` + 1."""

    h1: int
    h2: float
    h1_all_hours: float
    h2_all_hours: float
    sailed_km: float
    """By all the tugs together."""
    tracks_km: Floats
    """(hour, tug), from hour 0."""
    tanker_distance_km: Floats
    """(tanker,): from its cross point to the nearest tug; NaN outside the zone."""
    tanker_h1: Bools
    tanker_h2: Floats
    gap: float | None = None
    """If the planner knows: the largest share of a plan's cost that might have been saved."""


def simulate(
    scenario: Scenario, planner: Planner, *, tugs: int, model: Model = _PAPER, seed: int = 1
) -> Run:
    """Plan and sail hour by hour, and score the tracks. The same arguments give the same run."""
    _check_whole("seed", seed, 0, MAX_SEED)
    patrol = _accepted_patrol(planner, scenario, model, tugs)
    traffic = _traffic(scenario, model)
    plan = planner.start(patrol, run_seed(scenario, tugs, seed))
    tracks_km = np.empty((model.final_hour + 2, tugs))
    tracks_km[0] = bases_km(tugs, model.zone_km)
    ahead = model.horizon_hours + 1
    for hour in range(model.final_hour + 1):
        # Copies, so that a planner can neither see past its horizon nor change the record.
        seen = traffic[:, hour : hour + ahead].copy()
        forecast = Forecast(seen[0], seen[1], seen[2], seen[3])
        planned_km = plan(tracks_km[hour].copy(), forecast)
        tracks_km[hour + 1] = _first_move(planned_km, tracks_km[hour], hour, model, planner)
    sailed_km = np.abs(tracks_km[1:] - tracks_km[:-1])
    run = _score(tracks_km, sailed_km, Forecast(*traffic[:, 1 : len(tracks_km)]), model)
    return run if (gap := getattr(plan, "gap", None)) is None else _with_gap(run, float(gap))


def lower_bound(scenario: Scenario, *, tugs: int, model: Model = _PAPER, **settings: Any) -> Scores:
    """The all-hours scores that no planner can beat, even knowing the future. For 1 to 3 tugs."""
    bound = Bound(**settings)
    _accepted_patrol(bound, scenario, model, tugs)
    return bound.scores(scenario, model, tugs)


def _check_whole(name: str, value: object, least: int, most: int) -> None:
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")


def _accepted_patrol(method: Method, scenario: Scenario, model: Model, tugs: int) -> Patrol:
    _check_whole("tugs", tugs, 1, MAX_TUGS)
    patrol = patrol_of(model, tugs, len(scenario.tankers))
    if reason := method.refusal(patrol):
        raise InputError(reason)
    return patrol


def _with_gap(run: Run, gap: float) -> Run:
    if not 0 <= gap <= 1:
        raise ValueError(f"A plan's gap must be from 0 to 1, not {gap:g}.")
    return replace(run, gap=gap)


@lru_cache(maxsize=1)  # a batch takes every configuration through one scenario before the next
def _traffic(scenario: Scenario, model: Model) -> Floats:
    return cross_points(scenario, model, model.final_hour + model.horizon_hours + 1)


def _first_move(
    planned_km: Floats, tug_km: Floats, hour: int, model: Model, planner: Planner
) -> Floats:
    """Where a plan has the tugs an hour on, if they can get there."""
    planned_km = np.asarray(planned_km, dtype=np.float64)
    if planned_km.shape[1:] != tug_km.shape or not len(planned_km):
        raise ValueError(
            f'At hour {hour}, planner "{planner.name}" gave a plan of shape {planned_km.shape}, '
            f"not (hours, {len(tug_km)})."
        )
    next_km: Floats = planned_km[0]
    most_km, end_km = model.tug_max_speed_kmh + _ROUNDING_KM, model.zone_km / 2 + _ROUNDING_KM
    for tug, (old_km, new_km) in enumerate(zip(tug_km.tolist(), next_km.tolist(), strict=True)):
        if not (abs(new_km - old_km) <= most_km and abs(new_km) <= end_km):
            fault = "too fast" if abs(new_km) <= end_km else "outside the zone"
            raise ValueError(
                f'At hour {hour}, planner "{planner.name}" sent tug {tug + 1} from {old_km:g} km '
                f"to {new_km:g} km, which is {'not a number' if math.isnan(new_km) else fault}."
            )
    return next_km


def _score(tracks_km: Floats, sailed_km: Floats, truth: Forecast, model: Model) -> Run:
    distance_km = nearest_tug_km(truth.alarm_km, tracks_km[1:])
    h1 = unsalvageable(distance_km, truth.remaining_hours, model)
    h2 = squared_shortfall(distance_km, truth.remaining_hours, model)
    return Run(
        h1=int(np.count_nonzero(h1[-1])),
        h2=_exact_sum(h2[-1]),
        h1_all_hours=int(np.count_nonzero(h1)) / len(h1),
        h2_all_hours=_exact_sum(h2) / len(h2),
        sailed_km=_exact_sum(sailed_km),
        tracks_km=tracks_km,
        tanker_distance_km=distance_km[-1].copy(),
        tanker_h1=h1[-1].copy(),
        tanker_h2=h2[-1].copy(),
    )


def _exact_sum(values: Floats) -> float:
    # NumPy's order of addition may vary with its version and the CPU; an exact sum cannot.
    return math.fsum(values.ravel().tolist())
