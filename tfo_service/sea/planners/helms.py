"""Each hour's move, for the two kinds of planner."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.problem import WrongAnswerError
from tfo_service.line.cross_points import forecasts, known_ahead
from tfo_service.line.planners.protocol import Planner
from tfo_service.line.scenario import run_seed
from tfo_service.line.simulation import steered
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.planners.forecasts import Foresight, forecast_of
from tfo_service.sea.planners.protocol import SeaForecast, SeaPatrol, SeaPlanner
from tfo_service.sea.planners.soundings import Soundings
from tfo_service.sea.scenario import luck_of
from tfo_service.sea.situation import Situation

Helm = Callable[[int, Words, Floats], tuple[Words, Floats]]
"""From the hour, the tugs' places and their shares of full speed to their next places and km."""

_ROUNDING_KM = 0.01
_ROUND_LAND = 1.01  # a part of a way can be measured as a little longer than it is within the whole


def line_helm(situation: Situation, planner: Planner, fleet: SeaFleet) -> tuple[Helm, float | None]:
    """The planner steers tugs on the route, and the real ones follow those. Also gives its gap."""
    (model, _), waters, count = situation.model, situation.waters, len(fleet.bases)
    if recorded := situation.scenario.recorded:
        seen = forecasts(recorded.on_line, model)
        seed = run_seed(recorded.on_line, count, situation.seed)
    else:
        seen, seed = known_ahead(situation.on_route, model), _seed(situation, count)
    tracks_km, gap = steered(seen, planner, fleet.on_line, model, seed)
    # A tug that is to be at its base's place on the route goes to the base itself, or stays there.
    aims, is_away = np.tile(fleet.bases, (len(tracks_km), 1, 1)), tracks_km != tracks_km[0]
    assert waters.route
    aims[is_away] = ticks_at(
        *waters.coastal.shoreline.afloat(*waters.route.locate(tracks_km[is_away]))
    )
    return helm_toward(aims, fleet), gap


def helm_toward(aims: Words, fleet: SeaFleet) -> Helm:
    """The tugs keep as near as they can to these places, over (hour, tug, x and y)."""

    def helm(hour: int, ticks: Words, shares: Floats) -> tuple[Words, Floats]:
        most_km = fleet.speed_kmh(slice(None), ticks, aims[hour + 1]) * shares
        return fleet.waters.coastal.pilot.sail(ticks, aims[hour + 1], most_km)

    return helm


def sea_helm(
    situation: Situation, planner: SeaPlanner, fleet: SeaFleet, foresight: Foresight = forecast_of
) -> Helm:
    seed = _seed(situation, len(fleet.line.tugs))
    return helm_of(planner, fleet, seed, partial(foresight, situation, fleet))


def helm_of(
    planner: SeaPlanner, fleet: SeaFleet, seed: int, foresight: Callable[[int, Floats], SeaForecast]
) -> Helm:
    coastal, tugs = fleet.waters.coastal, fleet.line.tugs
    plan = planner.start(SeaPatrol(tugs, fleet.model.line.horizon_hours, Soundings(coastal)), seed)

    def helm(hour: int, ticks: Words, shares: Floats) -> tuple[Words, Floats]:
        answer = plan(*degrees_of(ticks), foresight(hour, shares))
        who = f'At hour {hour}, planner "{planner.name}"'
        to = _next_places(answer, len(tugs), who)
        most_km = fleet.speed_kmh(slice(None), ticks, to) * shares
        return to, _sailed_km(fleet, ticks, to, most_km, who)

    return helm


def _seed(situation: Situation, tugs: int) -> int:
    return luck_of("planner", situation.scenario.luck, tugs, situation.seed)


def _next_places(answer: Any, tugs: int, who: str) -> Words:
    try:
        places = np.asarray(answer, np.float64)
    except (TypeError, ValueError):
        places = np.zeros(0)
    if places.ndim not in (2, 3) or (len(places), places.shape[-1]) != (2, tugs) or not places.size:
        raise WrongAnswerError(
            f"{who} gave no pair of latitudes and longitudes, "
            f"each of shape ({tugs},) or (hours, {tugs})."
        )
    lat, lon = places if places.ndim == 2 else places[:, 0]
    for tug in np.flatnonzero(~((np.abs(lat) <= 90) & np.isfinite(lon))):
        raise WrongAnswerError(
            f"{who} sent tug {tug + 1} to {lat[tug]:g},{lon[tug]:g}, which is no place."
        )
    return ticks_at(lat, lon)


def _sailed_km(fleet: SeaFleet, ticks: Words, to: Words, most_km: Floats, who: str) -> Floats:
    """Raises `WrongAnswerError` for a move that is too fast, or that only land would allow."""
    km, coastal = np.zeros(len(ticks)), fleet.waters.coastal
    if not len(moved := np.flatnonzero((ticks != to).any(axis=1))):
        return km
    starts, ends = Spots.of(ticks), Spots.of(to)
    straight_km = coastal.pilot.straight_km(starts, ends)
    km[moved] = coastal.pilot.km(
        starts, moved, ends, moved, most_km[moved] * _ROUND_LAND + _ROUNDING_KM
    )
    is_ashore = coastal.chart.is_land(*degrees_of(to))
    for tug in moved:
        if straight_km[tug] > most_km[tug] + _ROUNDING_KM * (most_km[tug] > 0):
            fault = f"is too fast: it is {straight_km[tug]:.4g} km, and the tug can sail"
        elif is_ashore[tug] or np.isinf(km[tug]):
            fault = "crosses land: there is no way round it within the tug's"
        else:
            continue
        old, new = ("{:g},{:g}".format(*degrees_of(own[tug])) for own in (ticks, to))
        raise WrongAnswerError(
            f"{who} sent tug {tug + 1} from {old} to {new}, which {fault} {most_km[tug]:.4g} km."
        )
    return km
