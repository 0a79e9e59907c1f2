"""Where the tugs should go now, on the line, given the latest reports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from tfo_service.advice.adrift import Casualty, Placed, casualty_of
from tfo_service.advice.omissions import Omission, omission_of
from tfo_service.advice.sightings import Sighting, suspects_among, untyped_near
from tfo_service.advice.standing import Steadiness
from tfo_service.advice.voyages import Voyage, Way
from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.line.cross_points import Forecast, forecasts
from tfo_service.line.fleet import Fleet, fleet_of
from tfo_service.line.heuristics import rescue
from tfo_service.line.model import Model
from tfo_service.line.planners.protocol import Planner
from tfo_service.line.recording import Hourly, Period
from tfo_service.line.simulation import first_plan
from tfo_service.readers.ais.codes import AT_REST, NOT_UNDER_COMMAND
from tfo_service.traffic.passages import Lookout, Passage, passage_of
from tfo_service.traffic.recorded import recording_of


@dataclass(frozen=True, eq=False)
class Outlook:
    """A tanker now, and at which hours from now no tug could reach it."""

    seen: Sighting
    staying: Bools
    """Whether the tanker is out of reach at each hour from now, if the tugs stay where they are."""
    moving: Bools
    """The same, if the tugs follow the plan."""


class Prospect(NamedTuple):
    """What the tugs would do, and what that means for each tanker."""

    voyages: list[Voyage]
    tankers: list[Outlook]
    """The tankers that count, which those that seem adrift do however slow they are."""
    adrift: list[Casualty]
    """The most urgent comes first."""
    left_out: list[tuple[Sighting, Omission]]
    """All other tankers but those moored or at anchor, and those that count but cannot score."""
    untyped: list[Sighting]
    """The vessels of unknown type that were lately heard near the route, and are not at rest."""
    lookout: Lookout

    @property
    def counted(self) -> list[Sighting]:
        return [tanker.seen for tanker in self.tankers]


def plan_from_reports(
    sightings: Sequence[Sighting],
    untyped: Sequence[Sighting],
    route: Route,
    tugs: Sequence[Placed],
    planner: Planner,
    *,
    now: datetime,
    model: Model,
    lookout: Lookout,
    drift_hours: float,
    steadiness: Steadiness,
) -> Prospect:
    """Make one plan, and work out which tankers are out of reach with it and without it.

    Reports after `now` play no part. Every tanker's drift time is `drift_hours`, unless `lookout`
    has a drift speed. The `untyped` vessels may be tankers, and play no part in the plan.
    """
    # An alarm that comes now is for a drift that began a detection delay ago.
    seconds, history = now.timestamp(), math.ceil(model.detection_delay_hours)
    passages = [(seen, _passage(seen, route, lookout, seconds)) for seen in sightings]
    present = {seen: own for seen, p in passages if p and (own := _until_now(p, history))}
    period = Period(now, -history, model.final_hour + 1, route.length_km)
    recording = recording_of(list(present.values()), 0, period, lambda _: drift_hours)
    fleet = fleet_of(model, [placed.tug for placed in tugs])
    planned_km = first_plan(recording, planner, tugs=[p.tug for p in tugs], model=model)
    # All the tankers were seen from the first hour, so the forecast keeps their order.
    alarms = Forecast(*next(forecasts(recording, model)))

    def out_of_reach(tracks_km: Floats) -> Bools:
        return rescue(alarms, tracks_km, fleet, model.zone_km).h1

    planned_km, is_held = steadiness.steadied(
        [tug.name for tug in fleet.tugs],
        planned_km,
        route.locate,
        partial(_following, route, fleet, planned_km[0]),
        lambda tracks_km: float(out_of_reach(tracks_km)[1:].mean(axis=0).sum()),
    )
    staying = out_of_reach(np.broadcast_to(planned_km[0], planned_km.shape))
    moving = out_of_reach(planned_km)
    adrift = suspects_among(sightings, untyped, lookout)
    omitted = {s: omission_of(s, lookout) for s in sightings if not (s in present or s.is_secured)}
    is_outside = np.isnan(alarms.alarm_km[0]) & np.isnan(alarms.drift_km[0])
    omitted |= dict.fromkeys(compress(present, is_outside), Omission.beyond_end)
    return Prospect(
        [_voyage(own, planned_km[:, n], route, bool(is_held[n])) for n, own in enumerate(tugs)],
        [Outlook(seen, staying[:, n], moving[:, n]) for n, seen in enumerate(present)],
        sorted((casualty_of(seen, tugs, fleet, route) for seen in adrift), key=_urgency),
        [(s, why) for why in Omission for s in omitted if omitted[s] is why and s not in adrift],
        untyped_near(untyped, adrift, lookout),
        lookout,
    )


def _urgency(casualty: Casualty) -> tuple[bool, float, float]:
    """Those that say so come first, and then those whose drift crosses the route soonest."""
    seen = casualty.seen
    return seen.status != NOT_UNDER_COMMAND, casualty.crossing_hours, -casualty.reach_hours


def _passage(seen: Sighting, route: Route, lookout: Lookout, seconds: float) -> Passage | None:
    """A ship that seems adrift counts however slow it is, and so does one of unknown speed."""
    track = seen.track
    if math.isnan(seen.lat):
        return None
    if seen.sign_of_drift or (math.isnan(seen.speed_knots) and seen.status not in AT_REST):
        track = replace(track, status=np.full_like(track.status, -1))
        lookout = lookout.model_copy(update={"min_speed_knots": 0})
    return passage_of(track, route, lookout, seconds)


def _until_now(passage: Passage, history: int) -> Passage | None:
    """What is known of a vessel that counts now, with unreported hours reckoned backwards."""
    hours = np.arange(-history, 1)
    values = np.full((len(Hourly._fields), len(hours)), np.nan)
    recent = np.isin(passage.hours, hours)
    values[:, passage.hours[recent] + history] = passage.values[:, recent]
    known = Hourly(*values)
    if np.isnan(known.reckoned_km[-1]):
        return None
    missing = np.isnan(known.reckoned_km)
    values[:, missing] = values[:, -1:]
    known.reckoned_km[missing] += known.reckoned_speed_kmh[-1] * hours[missing]
    backwards = known.reckoned_drift_hours[-1] + known.reckoned_drift_change[-1] * hours[missing]
    known.reckoned_drift_hours[missing] = np.maximum(np.abs(backwards), 0.001)
    known.cross_km[:] = known.drift_hours[:] = np.nan  # these rest on later reports
    return Passage(passage.mmsi, hours, values)


def _following(route: Route, fleet: Fleet, start_km: Floats, aims: Floats) -> Floats:
    end_km = route.length_km / 2
    km = route.project(*aims.reshape(2, -1)).km.reshape(aims.shape[1:]).clip(-end_km, end_km)
    km[0] = start_km
    for hour, in_service in enumerate(fleet.in_service(len(km) - 1)):
        km[hour + 1] = fleet.sail(km[hour], km[hour + 1].round(3), in_service)
    return np.asarray(km)


def _voyage(placed: Placed, km: Floats, route: Route, is_held: bool) -> Voyage:
    """A tug that is off the line sails beside it, by the same courses and distances."""
    on_line = route.locate(km)
    courses_deg, legs_km = course_and_km(*(f[:-1] for f in on_line), *(f[1:] for f in on_line))
    places = [(np.array([placed.lat]), np.array([placed.lon]))]
    for course_deg, leg_km in zip(courses_deg[:, None], legs_km[:, None], strict=True):
        places.append(travel(*places[-1], course_deg, leg_km))
    lat, lon = np.concatenate(places, axis=1)
    first_deg = float(courses_deg[0]) if legs_km[0] > 0.001 else None
    way = Way(np.arange(len(km), dtype=np.float64), lat, lon)
    return Voyage(placed.tug.name, lat, lon, float(legs_km[0]), first_deg, way, is_held, km)
