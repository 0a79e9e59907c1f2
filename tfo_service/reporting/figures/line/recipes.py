"""The figures that a study on the line can have, with their titles and captions."""

from functools import partial

from tfo_service.reporting.figures import by_fleet, vs_static
from tfo_service.reporting.figures.canvas import MOST_PANELS
from tfo_service.reporting.figures.line import coast, route_map, sailing
from tfo_service.reporting.figures.line.exposure import covers_all_hours
from tfo_service.reporting.figures.subject import Recipe, Subject, by_family, is_bound, is_static
from tfo_service.reporting.wording import counted

_TITLES = {"h1": "Tankers out of reach", "h2": "Distance beyond a slow tug's reach"}
_MEANINGS = {
    "h1": "the number of tankers that no tug reaches in time",
    "h2": "the sum of the squared distances that tugs at their minimum speed fall short by",
}


def recipes(study: Subject) -> dict[str, Recipe]:
    """Every figure of the line by name, including those that this study lacks the data for."""
    entries = {}
    for metric in _TITLES:
        entries[f"{metric}-by-fleet"] = _by_fleet(study, metric)
        entries[f"{metric}-vs-static"] = _vs_static(study, metric)
    entries |= {f"{metric}-all-hours": _all_hours(study, metric) for metric in _TITLES}
    return entries | {"coast": _coast(study), "map": _map(study), "sailing": _sailing(study)}


def _by_fleet(study: Subject, metric: str) -> Recipe:
    return Recipe(
        f"{_TITLES[metric]} ({metric}), by fleet",
        f"The mean of {metric}, {_MEANINGS[metric]}, for an alarm at hour {study.last_hour}. "
        f"Lower is better. {_ranges(study)}{_sample(study)}",
        partial(by_fleet.painter, metric),
        _lack_of_tracks(study),
    )


def _all_hours(study: Subject, metric: str) -> Recipe:
    has_bound = any(map(is_bound, study.cells))
    return Recipe(
        f"{_TITLES[metric]} ({metric}) over all hours, by fleet",
        f"The mean of {metric}, {_MEANINGS[metric]}, for alarms at hours 1 to {study.last_hour}. "
        f"Lower is better. {_ranges(study)}{_sample(study)}",
        partial(by_fleet.painter, f"{metric}_all_hours"),
        is_listed=has_bound or study.ais is not None,
    )


def _vs_static(study: Subject, metric: str) -> Recipe:
    has_rival = any(not is_static(cell) and not is_bound(cell) for cell in study.cells)
    is_possible = has_rival and any(map(is_static, study.cells))
    return Recipe(
        f"{_TITLES[metric]} ({metric}), relative to static",
        f"Each configuration's mean {metric} as a share of the static strategy's, with the same "
        "fleet on the same scenarios. Below the line at 100% is better than static. A fleet with "
        f"which static scores 0 has no points. {_sample(study)}",
        partial(vs_static.painter, metric),
        "" if is_possible else "the static strategy and another planner",
    )


def _coast(study: Subject) -> Recipe:
    return Recipe(
        "Where tankers go unprotected",
        f"{_shares(study)} A gap had no tanker. Triangles on the axis are the tugs' bases."
        f"{_selection(study, coast.MOST_CONFIGURATIONS, MOST_PANELS)}",
        coast.painter,
        _lack_of_tracks(study),
        has_bars=False,
    )


def _map(study: Subject) -> Recipe:
    route = f' "{study.ais["route_name"]}"' if study.ais else ""
    return Recipe(
        "Where tankers go unprotected, on the map",
        f"The route{route}, with km from its middle at the ends. {_shares(study)}"
        f"{_selection(study, route_map.MOST_CONFIGURATIONS, route_map.MOST_FLEETS)}",
        route_map.painter,
        _lack_of_tracks(study) if study.ais else "recorded traffic",
        has_bars=False,
    )


def _sailing(study: Subject) -> Recipe:
    return Recipe(
        "Protection against distance sailed",
        f"A point for each configuration: its mean h1 for alarms at hours 1 to {study.last_hour}, "
        "against the distance that its tugs sail together in a run. The grey line joins those that "
        f"no other beats on both. {_sample(study)}{_some_fleets(study, MOST_PANELS)}",
        sailing.painter,
        _lack_of_tracks(study),
    )


def _lack_of_tracks(study: Subject) -> str:
    return "a planner other than the bound" if all(map(is_bound, study.cells)) else ""


def _shares(study: Subject) -> str:
    when = "alarms at hours 1 to" if covers_all_hours(study) else "an alarm at hour"
    return (
        "Of the cross points in each stretch of the coast, the share that no tug reaches in time, "
        f"for {when} {study.last_hour} in {_scenarios(study)}."
    )


def _selection(study: Subject, configurations: int, fleets: int) -> str:
    count = len({cell.label for cell in study.cells if not is_bound(cell)})
    static = "static and " * any(map(is_static, study.cells))
    chosen = f" Of {count} configurations, it shows {static}the best of the leading planners."
    return chosen * (count > configurations) + _some_fleets(study, fleets)


def _some_fleets(study: Subject, most: int) -> str:
    return f" It shows {most} of the {len(study.fleets)} fleets." * (len(study.fleets) > most)


def _scenarios(study: Subject) -> str:
    return "up to " * bool(study.incompleteness) + counted(study.scenario_count, "scenario")


def _ranges(study: Subject) -> str:
    families = by_family(cell for cell in study.cells if not is_bound(cell))
    if all(len(cells) == len(study.fleets) for cells in families.values()):
        return ""
    return "A band spans the best and the worst configuration of one cost function or planner. "


def _sample(study: Subject) -> str:
    if study.scenario_count == 1:
        return "One scenario gives no error bars."
    return f"Bars are 95% confidence intervals, from {_scenarios(study)}."
