"""Runs at sea as the browser plays them. web/static/replay_sea.js makes a chart's frames of it."""

import math
from typing import Any

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.reporting.charts.risk import REACH_HOURS
from tfo_service.reporting.charts.shapes import Line, drifts_of, groundings_of, line_of, reach_of
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.sea.alarm_table import headline
from tfo_service.reporting.wording import percent
from tfo_service.sea.land.corners import way_through
from tfo_service.sea.replay import SeaReplay

_MOST_DRIFTS, _DRIFTS_AN_HOUR, _DRIFTS_A_TANKER = 5000, 240, 12
_MOST_MARKS, _MARKS_AN_HOUR = 10_000, 400


def playback(runs: list[SeaReplay], stretch: Stretch) -> dict[str, Any]:
    """The tankers at each hour, which the runs share, and then what each run has of its own."""
    most = min(_MOST_DRIFTS // len(stretch.detailed), _DRIFTS_AN_HOUR)
    drifts = {hour: some_drifts(runs[0], hour, most) for hour in stretch.detailed}
    return {
        "tankers": [_tankers(runs[0], hour, drifts.get(hour, {})) for hour in stretch.hours],
        "runs": [_run(run, stretch) for run in runs],
    }


def some_drifts(run: SeaReplay, hour: int, most: int = _DRIFTS_AN_HOUR) -> dict[int, list[Line]]:
    """So many in all, by tanker. If there are more tankers, those most at risk get one each."""
    scoring = run.situation.scoring
    each = most // max(int(np.isfinite(scoring.places[0, hour]).sum()), 1)
    drifts = drifts_of(scoring, hour, min(max(each, 1), _DRIFTS_A_TANKER))
    by_risk = sorted(drifts, key=lambda tanker: -run.chances[1, hour, tanker])
    return {tanker: drifts[tanker] for tanker in sorted(by_risk[:most])}


def _tankers(run: SeaReplay, hour: int, drifts: dict[int, list[Line]]) -> list[dict[str, Any]]:
    situation, (_, unaided, hopeless) = run.situation, run.chances[:, hour].tolist()
    lat, lon = situation.scoring.places[:, hour].round(4).tolist()
    courses = _courses_deg(situation.movements.failing, hour).tolist()
    return [
        {
            "name": tanker.label,
            "lat": lat[place],
            "lon": lon[place],
            "course_deg": None if math.isnan(courses[place]) else round(courses[place]),
            "details": [
                f"With no tug: {percent(unaided[place])}",
                f"No tug could prevent: {percent(hopeless[place])}",
                f"Cargo: {tanker.cargo_tonnes:,.0f} tonnes",
            ],
            "drifts": drifts.get(place, []),
        }
        for place, tanker in enumerate(situation.scenario.tankers)
        if not math.isnan(lat[place])
    ]


def _courses_deg(places: Floats, hour: int) -> Floats:
    """By the shorter of the steps to this hour and from it, since a voyage may start anew."""
    north, east = np.diff(places[:, max(hour - 1, 0) : hour + 2], axis=1)
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(places[0, hour]))
    lengths = np.hypot(east, north)
    lengths = np.where(lengths > 1e-3, lengths, np.inf)
    courses = np.where(np.isinf(lengths), np.nan, np.degrees(np.arctan2(east, north)) % 360)
    return np.asarray(courses[lengths.argmin(axis=0), np.arange(places.shape[2])])


def _run(run: SeaReplay, stretch: Stretch) -> dict[str, Any]:
    hours = [_hour(run, hour) for hour in stretch.hours]
    most = min(_MOST_MARKS // len(stretch.detailed), _MARKS_AN_HOUR)
    for hour, (ticks, fates) in run.fates_at(stretch.detailed).items():
        tugs = run.tracks[hour], run.speed_shares(hour), run.in_service[hour]
        hours[hour - stretch.hours.start] |= {
            "groundings": groundings_of(ticks, fates, most),
            "reach": reach_of(run.fleet, *tugs, REACH_HOURS),
        }
    tugs_ways = [_way(run, tug, stretch.hours) for tug in range(run.tracks.shape[1])]
    return {"hours": hours, "tugs": tugs_ways}


def _hour(run: SeaReplay, hour: int) -> dict[str, Any]:
    chances = run.chances[0, hour, ~np.isnan(run.situation.scoring.places[0, hour])]
    return {
        "headline": headline(run, hour),
        "score": round(float(chances.sum()), 4),
        "chances": [float(f"{chance:.4g}") for chance in chances.tolist()],
        "in_service": run.in_service[hour].tolist(),
        "speed_shares": run.speed_shares(hour).round(2).tolist(),
    }


def _way(run: SeaReplay, tug: int, hours: range) -> dict[str, Any]:
    """A tug's way by water, and which of its points the tug is at in each hour."""
    pilot = run.fleet.waters.coastal.pilot
    ticks, along = way_through(pilot, run.tracks[hours.start : hours.stop, tug])
    at = np.searchsorted(along, np.arange(len(hours))).tolist()
    return {"name": run.fleet.line.tugs[tug].name, "way": line_of(ticks), "at": at}
