"""The figures that a study on the line can have, with their titles and captions.

What needs Matplotlib's axes is imported when it is drawn, since most reports have none of it.
"""

from typing import Any

import numpy as np
import sqlalchemy as sa

from tfo_service.core.arrays import Longs
from tfo_service.line.replay import LineReplay
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.figure import Drawing, Figure
from tfo_service.reporting.figures.line import coast, sailing
from tfo_service.reporting.figures.line.exposure import covers_all_hours
from tfo_service.reporting.figures.score_recipes import (
    lack_of_tracks,
    sample,
    scenarios,
    score_recipes,
    some_fleets,
)
from tfo_service.reporting.figures.sheet import MOST_PANELS
from tfo_service.reporting.figures.subject import Recipe, Subject, is_bound, is_static

_MAPPED_CONFIGURATIONS, _MAPPED_FLEETS = 2, 6
_WORDS = {
    "h1": ("Tankers out of reach", "the number of tankers that no tug reaches in time"),
    "h2": (
        "Distance beyond a slow tug's reach",
        "the sum of the squared distances that tugs at their minimum speed fall short by",
    ),
}


def recipes(study: Subject) -> dict[str, Recipe]:
    """Every figure of the line by name, including those that this study lacks the data for."""
    entries = score_recipes(study, _WORDS)
    is_listed = any(map(is_bound, study.cells)) or study.ais is not None
    for metric in _WORDS:
        all_hours = entries[f"{metric}_all_hours-by-fleet"]
        entries[f"{metric}-all-hours"] = all_hours._replace(is_listed=is_listed)
    return entries | {"coast": _coast(study), "map": _map(study), "sailing": _sailing(study)}


def _coast(study: Subject) -> Recipe:
    return Recipe(
        "Where tankers go unprotected",
        f"{_shares(study)} A gap had no tanker. Triangles on the axis are the tugs' bases."
        f"{_selection(study, coast.MOST_CONFIGURATIONS, MOST_PANELS)}",
        coast.painter,
        lack_of_tracks(study),
        has_bars=False,
    )


def _map(study: Subject) -> Recipe:
    route = f' "{study.ais["route_name"]}"' if study.ais else ""
    return Recipe(
        "Where tankers go unprotected, on the map",
        f"The route{route}, with km from its middle at the ends. {_shares(study)}"
        f"{_selection(study, _MAPPED_CONFIGURATIONS, _MAPPED_FLEETS)}",
        _map_painter,
        lack_of_tracks(study) if study.ais else "recorded traffic",
        has_bars=False,
    )


def _map_painter(connection: sa.Connection, study: Subject) -> "Drawing | None":
    from tfo_service.reporting.figures.line.route_map import painter

    return painter(connection, study, _MAPPED_CONFIGURATIONS, _MAPPED_FLEETS)


def _sailing(study: Subject) -> Recipe:
    return Recipe(
        "Protection against distance sailed",
        f"A point for each configuration: its mean h1 for alarms at hours 1 to {study.last_hour}, "
        "against the distance that its tugs sail together in a run. The grey line joins those that "
        f"no other beats on both. {sample(study)}{some_fleets(study, MOST_PANELS)}",
        sailing.painter,
        lack_of_tracks(study),
    )


def _shares(study: Subject) -> str:
    when = "alarms at hours 1 to" if covers_all_hours(study) else "an alarm at hour"
    return (
        "Of the cross points in each stretch of the coast, the share that no tug reaches in time, "
        f"for {when} {study.last_hour} in {scenarios(study)}."
    )


def _selection(study: Subject, configurations: int, fleets: int) -> str:
    count = len({cell.label for cell in study.cells if not is_bound(cell)})
    static = "static and " * any(map(is_static, study.cells))
    chosen = f" Of {count} configurations, it shows {static}the best of the leading planners."
    return chosen * (count > configurations) + some_fleets(study, fleets)


def run_picture(
    study: Subject, scenario: str, runs: list[LineReplay], hour: int | None, narrow: bool
) -> Figure:
    from tfo_service.reporting.figures.line.space_time import run_picture

    return run_picture(study, scenario, runs, hour, narrow)


def ships_by_hour(run: LineReplay) -> Longs:
    return np.asarray((~np.isnan(run.cross_km)).sum(axis=1) + len(run.fleet.tugs))


def playback(study: Subject, runs: list[LineReplay], stretch: Stretch) -> dict[str, Any]:
    from tfo_service.reporting.figures.line.playback import playback

    return playback(study, runs, stretch)
