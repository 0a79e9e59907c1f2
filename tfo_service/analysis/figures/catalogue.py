"""Which figures a study has, and drawing one of them by its name."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.analysis.figures import by_fleet, coast, route_map, sailing, vs_static
from tfo_service.analysis.figures.exposure import covers_all_hours
from tfo_service.analysis.figures.figure import Figure
from tfo_service.analysis.figures.sheet import MOST_PANELS, Painter, Sheet
from tfo_service.analysis.figures.study import Study, by_family, is_bound, is_static
from tfo_service.analysis.wording import counted
from tfo_service.errors import UnknownNameError, suggest


class FigureKind(NamedTuple):
    name: str
    title: str
    caption: str


class _Entry(NamedTuple):
    title: str
    caption: str
    painter: Callable[[sa.Connection, Study], Painter | None]
    """Reads the data. It gives None if there is nothing to show."""
    lack: str = ""
    """What the study would need for it."""
    is_listed: bool = True
    has_bars: bool = True


_OVERLAP = "The scenarios overlap, so the bars are too short."
_TITLES = {"h1": "Tankers out of reach", "h2": "Distance beyond a slow tug's reach"}
_MEANINGS = {
    "h1": "the number of tankers that no tug reaches in time",
    "h2": "the sum of the squared distances that tugs at their minimum speed fall short by",
}


def study_figures(connection: sa.Connection, name: str) -> list[FigureKind]:
    """Those that make sense for this study. It has none until a run is stored."""
    study = Study.load(connection, name)
    return [
        FigureKind(figure_name, entry.title, entry.caption)
        for figure_name, entry in _entries(study).items()
        if study.progress.done and entry.is_listed and not entry.lack
    ]


def draw(
    connection: sa.Connection, study: str, figure_name: str, *, narrow: bool = False
) -> Figure:
    """From the runs that are stored so far. `narrow` suits a phone, or one column of a paper."""
    loaded = Study.load(connection, study)
    entries = _entries(loaded)
    if figure_name not in entries:
        hint = suggest(figure_name, (name for name, entry in entries.items() if not entry.lack))
        raise UnknownNameError(f'There is no figure "{figure_name}". {hint}')
    entry = entries[figure_name]
    if entry.lack:
        raise UnknownNameError(
            f'The figure "{figure_name}" needs {entry.lack}, which the study "{study}" lacks.'
        )
    paint = entry.painter(connection, loaded) or partial(_paint_nothing, loaded, figure_name)
    warning = f"{loaded.incompleteness} {_OVERLAP * (loaded.overlaps and entry.has_bars)}".strip()
    return Figure(entry.title, entry.caption, paint, narrow, warning)


def _paint_nothing(study: Study, figure_name: str, sheet: Sheet) -> None:
    if study.incompleteness:
        sheet.say("The runs that are stored so far give nothing to draw.")
    elif figure_name.endswith("-vs-static"):
        sheet.say("Static scores 0 with every fleet, so there is no ratio to draw.")
    else:
        sheet.say("No cross point lies in the zone, so there is nothing to draw.")


def _entries(study: Study) -> dict[str, _Entry]:
    entries = {}
    for metric in _TITLES:
        entries[f"{metric}-by-fleet"] = _by_fleet(study, metric)
        entries[f"{metric}-vs-static"] = _vs_static(study, metric)
    entries |= {f"{metric}-all-hours": _all_hours(study, metric) for metric in _TITLES}
    return entries | {"coast": _coast(study), "map": _map(study), "sailing": _sailing(study)}


def _by_fleet(study: Study, metric: str) -> _Entry:
    return _Entry(
        f"{_TITLES[metric]} ({metric}), by fleet",
        f"The mean of {metric}, {_MEANINGS[metric]}, for an alarm at hour {study.last_hour}. "
        f"Lower is better. {_ranges(study)}{_sample(study)}",
        partial(by_fleet.painter, metric),
        _lack_of_tracks(study),
    )


def _all_hours(study: Study, metric: str) -> _Entry:
    has_bound = any(map(is_bound, study.cells))
    return _Entry(
        f"{_TITLES[metric]} ({metric}) over all hours, by fleet",
        f"The mean of {metric}, {_MEANINGS[metric]}, for alarms at hours 1 to {study.last_hour}. "
        f"Lower is better. {_ranges(study)}{_sample(study)}",
        partial(by_fleet.painter, f"{metric}_all_hours"),
        is_listed=has_bound or study.ais is not None,
    )


def _vs_static(study: Study, metric: str) -> _Entry:
    has_rival = any(not is_static(cell) and not is_bound(cell) for cell in study.cells)
    is_possible = has_rival and any(map(is_static, study.cells))
    return _Entry(
        f"{_TITLES[metric]} ({metric}), relative to static",
        f"Each configuration's mean {metric} as a share of the static strategy's, with the same "
        "fleet on the same scenarios. Below the line at 100% is better than static. A fleet with "
        f"which static scores 0 has no points. {_sample(study)}",
        partial(vs_static.painter, metric),
        "" if is_possible else "the static strategy and another planner",
    )


def _coast(study: Study) -> _Entry:
    return _Entry(
        "Where tankers go unprotected",
        f"{_shares(study)} A gap had no tanker. Triangles on the axis are the tugs' bases."
        f"{_selection(study, coast.CONFIGURATIONS, MOST_PANELS)}",
        coast.painter,
        _lack_of_tracks(study),
        has_bars=False,
    )


def _map(study: Study) -> _Entry:
    route = f' "{study.ais["route_name"]}"' if study.ais else ""
    return _Entry(
        "Where tankers go unprotected, on the map",
        f"The route{route}, with km from its middle at the ends. {_shares(study)}"
        f"{_selection(study, route_map.CONFIGURATIONS, route_map.FLEETS)}",
        route_map.painter,
        _lack_of_tracks(study) if study.ais else "recorded traffic",
        has_bars=False,
    )


def _sailing(study: Study) -> _Entry:
    return _Entry(
        "Protection against distance sailed",
        f"A point for each configuration: its mean h1 for alarms at hours 1 to {study.last_hour}, "
        "against the distance that its tugs sail together in a run. The grey line joins those that "
        f"no other beats on both. {_sample(study)}{_some_fleets(study, MOST_PANELS)}",
        sailing.painter,
        _lack_of_tracks(study),
    )


def _lack_of_tracks(study: Study) -> str:
    return "a planner other than the bound" if all(map(is_bound, study.cells)) else ""


def _shares(study: Study) -> str:
    when = "alarms at hours 1 to" if covers_all_hours(study) else "an alarm at hour"
    return (
        "Of the cross points in each stretch of the coast, the share that no tug reaches in time, "
        f"for {when} {study.last_hour} in {_scenarios(study)}."
    )


def _selection(study: Study, configurations: int, fleets: int) -> str:
    count = len({cell.label for cell in study.cells if not is_bound(cell)})
    static = "static and " * any(map(is_static, study.cells))
    chosen = f" Of {count} configurations, it shows {static}the best of the leading planners."
    return chosen * (count > configurations) + _some_fleets(study, fleets)


def _some_fleets(study: Study, most: int) -> str:
    return f" It shows {most} of the {len(study.fleets)} fleets." * (len(study.fleets) > most)


def _scenarios(study: Study) -> str:
    return "up to " * bool(study.incompleteness) + counted(study.scenario_count, "scenario")


def _ranges(study: Study) -> str:
    families = by_family(cell for cell in study.cells if not is_bound(cell))
    if all(len(cells) == len(study.fleets) for cells in families.values()):
        return ""
    return "A band spans the best and the worst configuration of one cost function or planner. "


def _sample(study: Study) -> str:
    if study.scenario_count == 1:
        return "One scenario gives no error bars."
    return f"Bars are 95% confidence intervals, from {_scenarios(study)}."
