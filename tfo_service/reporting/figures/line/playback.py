"""Runs on the line as the browser plays them. web/static/replay_line.js draws it."""

from typing import Any

import numpy as np

from tfo_service.line.heuristics import reach_km
from tfo_service.line.replay import LineReplay
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.line.space_time import headline, spans_hours, time_label
from tfo_service.reporting.figures.subject import Subject


def playback(study: Subject, runs: list[LineReplay], stretch: Stretch) -> dict[str, Any]:
    """The tankers at each hour, which the runs share, and then what each run has of its own."""
    spans = spans_hours(runs[0], study.model["zone_km"])
    return {
        "zone_km": study.model["zone_km"],
        "time_label": time_label(runs[0]),
        "reach": [_reach(runs[0], span) for span in spans],
        "tankers": [_tankers(runs[0], hour) for hour in stretch.hours],
        "runs": [_run(run, stretch.hours) for run in runs],
    }


def _reach(run: LineReplay, span_hours: float) -> dict[str, Any]:
    south_km, north_km = np.round(reach_km(run.fleet, span_hours), 1).tolist()
    return {"hours": float(f"{span_hours:.3g}"), "south_km": south_km, "north_km": north_km}


def _tankers(run: LineReplay, hour: int) -> list[dict[str, Any]]:
    return [
        {
            "name": run.scenario.tankers[place].label,
            "km": round(run.cross_km[hour, place].item(), 1),
            "hours_left": round(run.remaining_hours[hour, place].item(), 1),
        }
        for place in np.flatnonzero(~np.isnan(run.cross_km[hour])).tolist()
    ]


def _run(run: LineReplay, hours: range) -> dict[str, Any]:
    in_service, is_there = run.fleet.in_service(len(run.tracks_km)), ~np.isnan(run.cross_km)
    return {
        "tugs": [tug.name for tug in run.fleet.tugs],
        "hours": [
            {
                "headline": headline(run, hour),
                "score": int(run.h1[hour].sum()),
                "missed": run.h1[hour, is_there[hour]].tolist(),
                "tug_km": run.tracks_km[hour].round(1).tolist(),
                "in_service": in_service[hour].tolist(),
            }
            for hour in hours
        ],
    }
