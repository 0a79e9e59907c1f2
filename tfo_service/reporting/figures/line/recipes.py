"""The figures that a study on the line can have, with their titles and captions."""

from tfo_service.reporting.figures.canvas import MOST_PANELS
from tfo_service.reporting.figures.line import coast, route_map, sailing
from tfo_service.reporting.figures.line.exposure import covers_all_hours
from tfo_service.reporting.figures.score_recipes import (
    lack_of_tracks,
    sample,
    scenarios,
    score_recipes,
    some_fleets,
)
from tfo_service.reporting.figures.subject import Recipe, Subject, is_bound, is_static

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
        f"{_selection(study, route_map.MOST_CONFIGURATIONS, route_map.MOST_FLEETS)}",
        route_map.painter,
        lack_of_tracks(study) if study.ais else "recorded traffic",
        has_bars=False,
    )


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
