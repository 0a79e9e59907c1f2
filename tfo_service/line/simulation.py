"""The receding-horizon loop: a scenario, a fleet and a planner give tracks and scores."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.limits import MAX_SEED, MAX_TUGS
from tfo_service.core.rows import Table, frame_of
from tfo_service.core.settings import check_whole
from tfo_service.core.tugs import Tug, Tugs
from tfo_service.errors import InputError
from tfo_service.line.cross_points import Forecast, forecasts, truth
from tfo_service.line.fleet import Fleet, fleet_of
from tfo_service.line.heuristics import Rescue, rescue
from tfo_service.line.model import Model
from tfo_service.line.planners.bound import Bound, Scores
from tfo_service.line.planners.built_in import planner_from
from tfo_service.line.planners.protocol import Method, Patrol, Planner, patrol_of
from tfo_service.line.recording import Recording, refuse_unfit_model
from tfo_service.line.scenario import Scenario, run_seed
from tfo_service.line.workload import refusal

if TYPE_CHECKING:
    import pandas as pd

_PAPER = Model()
_ROUNDING_KM = 1e-9


@dataclass(frozen=True, eq=False)
class Run:
    """What one simulation gave: the tugs' tracks and their scores. Lower scores are better.

    The last alarm comes when the run ends, at the model's `final_hour` + 1.
    """

    h1: int
    """The number of tankers that no tug would reach in time after the last alarm (eq. 6)."""
    h2: float
    """The squared distance in km² by which a slow tug would fall short, summed over the tankers.

    It is for the last alarm, and for tugs that sail at their minimum speed (eq. 9).
    """
    h1_all_hours: float
    """The mean of h1 over alarms at every hour from 1 to the last."""
    h2_all_hours: float
    """The mean of h2 over the same alarms, in km²."""
    sailed_km: float
    """The distance in km that all the tugs sailed together."""
    tracks_km: Floats
    """The tugs' positions in km, as (hour, tug), from hour 0 to the last alarm."""
    tanker_distance_km: Floats
    """For each tanker at the last alarm, the km from its cross point to the first tug to arrive.

    It is NaN if the cross point is outside the zone.
    """
    tanker_h1: Bools
    """For each tanker, whether it is out of reach at the last alarm."""
    tanker_h2: Floats
    """Each tanker's part of h2, in km²."""
    gap: float | None = None
    """The largest share of a plan's cost that a better plan might have saved, from 0 to 1.

    It is None unless the planner reports it, as `Mip` does.
    """

    def tracks(self) -> "pd.DataFrame":
        """The tugs' positions, with a row for each hour and tug. Tugs are numbered from 1."""
        rows = [(hour, tug + 1, km) for (hour, tug), km in np.ndenumerate(self.tracks_km)]
        return frame_of(Table(("hour", "tug", "position_km"), rows))


def simulate(
    scenario: Scenario, planner: Planner | str, *, tugs: Tugs, model: Model = _PAPER, seed: int = 1
) -> Run:
    """Plan and sail hour by hour, and score the tracks. The same arguments give the same run.

    `planner` is a `Planner`, or the name of a built-in configuration such as "static" or "dp-h1".
    `tugs` is a number of the model's tugs, or a list of `Tug`. `model` is the paper's by default.
    `seed` decides the planner's random numbers, together with the scenario and the number of tugs.

    Raises `InputError` if the arguments do not fit together, and `ValueError` if the planner makes
    a move that is too fast or leaves the zone.
    """
    planner = planner_from(planner)
    check_whole("seed", seed, 0, MAX_SEED)
    fleet = _accepted_fleet(scenario, model, tugs)
    own_seed = run_seed(scenario, len(fleet.tugs), seed)
    tracks_km, gap = steered(forecasts(scenario, model), planner, tugs, model, own_seed)
    return _scored(tracks_km, rescue(truth(scenario, model), tracks_km, fleet, model.zone_km), gap)


def steered(
    hourly: Iterable[Floats], planner: Planner, tugs: Tugs, model: Model, seed: int
) -> tuple[Floats, float | None]:
    """The tracks that a planner makes from each hour's forecast, and its largest gap."""
    fleet = fleet_of(model, tugs)
    tracks_km = np.empty((model.final_hour + 2, len(fleet.tugs)))
    tracks_km[0] = fleet.base_km
    ahead = model.horizon_hours + 1
    in_service = fleet.in_service(model.final_hour + ahead)
    plans, columns = [], None
    # Receding horizon control (section 3.3): plan to the horizon, but sail only the first hour.
    for hour, seen in enumerate(hourly):
        if seen.shape[2] != columns:  # at hour 0, and if recorded traffic outgrows its columns
            columns = seen.shape[2]
            patrol = _accepted_patrol(planner, model, tugs, columns, model.final_hour + 1 - hour)
            plans.append(planner.start(patrol, seed))
        ready = in_service[hour : hour + ahead].copy()
        forecast = Forecast(seen[0], seen[1], seen[2], seen[3], ready)
        planned_km = plans[-1](tracks_km[hour].copy(), forecast)
        next_km = _first_move(planned_km, tracks_km[hour], hour, patrol, planner)
        if not fleet.alike:  # so that a planner which takes them to be alike can steer them too
            next_km = fleet.sail(tracks_km[hour], next_km, in_service[hour])
        tracks_km[hour + 1] = next_km
    gaps = [float(gap) for plan in plans if (gap := getattr(plan, "gap", None)) is not None]
    if gaps and not 0 <= max(gaps) <= 1:
        raise ValueError(f"A plan's gap must be from 0 to 1, not {max(gaps):g}.")
    return tracks_km, max(gaps, default=None)


def first_plan(scenario: Scenario, planner: Planner, *, tugs: Tugs, model: Model) -> Floats:
    """The plan of hour 0 as the tugs can sail it: (hour, tug), from now to the horizon."""
    fleet, seen = _accepted_fleet(scenario, model, tugs), next(forecasts(scenario, model))
    patrol = _accepted_patrol(planner, model, tugs, seen.shape[2], 1)
    in_service = fleet.in_service(model.horizon_hours + 1)
    plan = planner.start(patrol, run_seed(scenario, patrol.tugs, 1))
    forecast = Forecast(seen[0], seen[1], seen[2], seen[3], in_service.copy())
    planned_km = np.asarray(plan(fleet.base_km.copy(), forecast), np.float64)
    _first_move(planned_km, fleet.base_km, 0, patrol, planner)
    tracks_km = [fleet.base_km]
    for hour in range(model.horizon_hours):  # where a plan ends early, the tugs stay
        wanted_km = planned_km[min(hour, len(planned_km) - 1)]
        tracks_km.append(fleet.sail(tracks_km[-1], wanted_km, in_service[hour]))
    return np.array(tracks_km)


def lower_bound(
    scenario: Scenario, *, tugs: Tugs, model: Model = _PAPER, **settings: Any
) -> Scores:
    """The all-hours scores that no planner can beat, even knowing the future. For 1 to 3 tugs.

    It gives a named pair of `h1_all_hours` and `h2_all_hours`. `tugs` and `model` are as for
    `simulate`. `settings` are those of the configuration "bound": a higher `steps_per_hour` gives a
    tighter bound and takes longer, and `relaxed=False` scores real tracks instead of a bound.
    """
    return bound_scores(scenario, Bound(**settings), tugs, model)


def bound_scores(scenario: Scenario, bound: Bound, tugs: Tugs, model: Model) -> Scores:
    """The bound's scores. Raises `InputError` if it cannot do the scenario."""
    _accepted_fleet(scenario, model, tugs)
    _accepted_patrol(bound, model, tugs, len(scenario.tankers), model.final_hour + 1)
    return bound.scores(scenario, model, tugs)


def _accepted_fleet(scenario: Scenario, model: Model, tugs: Tugs) -> Fleet:
    for value, kind in (scenario, Scenario), (model, Model):
        if not isinstance(value, kind):
            raise InputError(f"A {kind.__name__} is needed, and not a {type(value).__name__}.")
    if isinstance(tugs, list | tuple) and all(isinstance(tug, Tug) for tug in tugs):
        check_whole("the number of tugs", len(tugs), 1, MAX_TUGS)
    else:
        check_whole("tugs", tugs, 1, MAX_TUGS)
    if isinstance(scenario, Recording):
        refuse_unfit_model(scenario.period, model)
    return fleet_of(model, tugs)


def _accepted_patrol(method: Method, model: Model, tugs: Tugs, tankers: int, plans: int) -> Patrol:
    patrol = patrol_of(model, tugs, tankers)
    if reason := refusal(method, patrol, plans):
        raise InputError(reason)
    return patrol


def _first_move(
    planned_km: Floats, tug_km: Floats, hour: int, patrol: Patrol, planner: Planner
) -> Floats:
    """Where a plan has the tugs an hour on, if they can get there."""
    planned_km = np.asarray(planned_km, dtype=np.float64)
    if planned_km.shape[1:] != tug_km.shape or not len(planned_km):
        raise ValueError(
            f'At hour {hour}, planner "{planner.name}" gave a plan of shape {planned_km.shape}, '
            f"not (hours, {len(tug_km)})."
        )
    next_km: Floats = planned_km[0]
    most_km, end_km = patrol.tug_max_speed_kmh + _ROUNDING_KM, patrol.zone_km / 2 + _ROUNDING_KM
    for tug, (old_km, new_km) in enumerate(zip(tug_km.tolist(), next_km.tolist(), strict=True)):
        if not (abs(new_km - old_km) <= most_km and abs(new_km) <= end_km):
            fault = "too fast" if abs(new_km) <= end_km else "outside the zone"
            raise ValueError(
                f'At hour {hour}, planner "{planner.name}" sent tug {tug + 1} from {old_km:g} km '
                f"to {new_km:g} km, which is {'not a number' if math.isnan(new_km) else fault}."
            )
    return next_km


def _scored(tracks_km: Floats, hourly: Rescue, gap: float | None) -> Run:
    # Hour 0 is left out, since no plan can change where the tugs start.
    distance_km, h1, h2 = hourly.distance_km, hourly.h1[1:], hourly.h2[1:]
    return Run(
        h1=int(np.count_nonzero(h1[-1])),
        h2=_exact_sum(h2[-1]),
        h1_all_hours=int(np.count_nonzero(h1)) / len(h1),
        h2_all_hours=_exact_sum(h2) / len(h2),
        sailed_km=_exact_sum(np.abs(tracks_km[1:] - tracks_km[:-1])),
        tracks_km=tracks_km,
        tanker_distance_km=distance_km[-1].copy(),
        tanker_h1=h1[-1].copy(),
        tanker_h2=h2[-1].copy(),
        gap=gap,
    )


def _exact_sum(values: Floats) -> float:
    # NumPy's order of addition may vary with its version and the CPU; an exact sum cannot.
    return math.fsum(values.ravel().tolist())
