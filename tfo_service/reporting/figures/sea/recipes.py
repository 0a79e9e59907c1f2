"""The figures that a study at sea can have, with their titles and captions."""

import re
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import numpy as np
import sqlalchemy as sa

from tfo_service.core.arrays import Longs
from tfo_service.core.runs import Definition
from tfo_service.reporting.charts.risk import REACH_HOURS
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.figure import Drawing, Figure
from tfo_service.reporting.figures.score_recipes import sample, score_recipes, some_fleets
from tfo_service.reporting.figures.sea import prevented
from tfo_service.reporting.figures.sea.shores import MOST_FLEETS
from tfo_service.reporting.figures.sheet import FEW_CONFIGURATIONS
from tfo_service.reporting.figures.subject import Recipe, Subject
from tfo_service.reporting.wording import fleets_in_words, listed
from tfo_service.sea.model import SeaModel, StoredWeather

if TYPE_CHECKING:
    from tfo_service.sea.replay import SeaReplay

_MAP = "groundings-map"
_OF_THE_LINE = re.compile(r"coast|map|sailing|(.*-vs-)?h[12](_all_hours)?(-.*)?")
_WORDS = {
    "groundings": (
        "Tankers that would ground",
        "the sum of the tankers' chances to ground if they lost power",
    ),
    "oil_at_risk_tonnes": (
        "Cargo that would ground",
        "each tanker's chance to ground times its cargo",
    ),
}


def recipes(study: Subject) -> dict[str, Recipe]:
    """Every figure at sea by name, including those that this study lacks the data for."""
    return {_MAP: _map(study), "share-prevented": _prevented(study)} | score_recipes(study, _WORDS)


def _prevented(study: Subject) -> Recipe:
    count = len(study.definition.configurations)
    some = f" Of {count} configurations, it shows static and the best of the leading planners."
    return Recipe(
        "Share of groundings prevented, by fleet",
        "Of the groundings that would happen with no tug, the share that each configuration "
        "prevents. Higher is better. The grey share is hopeless: no place of any tug of the "
        f"fleet could prevent it. {sample(study)}{some * (count > FEW_CONFIGURATIONS)}",
        prevented.painter,
    )


def _map(study: Subject) -> Recipe:
    return Recipe(
        "Where tankers would ground",
        "A circle's area is the part of the mean groundings on its stretch of the coast, "
        f"for alarms at hours 1 to {study.last_hour}. All the maps have one scale. Each fleet is "
        "shown under the configuration that has the fewest groundings with it."
        + some_fleets(study, MOST_FLEETS),
        _map_painter,
        is_listed=not missing(),
        has_bars=False,
        takes_choice=True,
    )


def _map_painter(connection: sa.Connection, study: Subject) -> "Drawing | None":
    from tfo_service.reporting.figures.sea.shore_map import painter

    return painter(connection, study)


def missing() -> str:
    """What this machine lacks to draw them all."""
    needs = 'The maps need the extra "sea", which pip install ".[sea]" adds.'
    return "" if find_spec("shapely") else needs


def refusal(name: str) -> str:
    if _OF_THE_LINE.fullmatch(name):
        return (
            f'The figure "{name}" is for studies on the line. At sea, tankers drift to the real '
            f'coast and the score is "groundings". Try "groundings-by-fleet".'
        )
    return missing() if name == _MAP else ""


def caveat(study: Subject) -> str:
    return made_up_in(study.definition)


def made_up_in(study: Definition) -> str:
    is_stored = isinstance(SeaModel.of(study.model).sea.weather, StoredWeather)
    made_up = ["traffic"] * ("set" not in study.traffic) + ["weather"] * (not is_stored)
    return f"Made-up {listed(made_up)}." if made_up else ""


def usual_hour(runs: list["SeaReplay"]) -> int:
    """The scored alarm with the most groundings, and among equals the most with no tug."""
    aided, unaided, _ = np.sum([run.chances for run in runs], axis=0)
    hours = range(1, runs[0].last_hour + 1)
    return max(hours, key=lambda hour: (aided[hour].sum(), unaided[hour].sum(), hour))


def ships_by_hour(run: "SeaReplay") -> Longs:
    tankers = np.isfinite(run.situation.scoring.places[0]).sum(axis=1)
    return np.asarray(tankers + len(run.fleet.line.tugs))


def playback(_: Subject, runs: list["SeaReplay"], stretch: Stretch) -> dict[str, Any]:
    from tfo_service.reporting.figures.sea.playback import playback

    return playback(runs, stretch)


def coast(run: "SeaReplay") -> dict[str, Any]:
    from tfo_service.reporting.charts.shapes import coast_of

    return coast_of(run.fleet.waters.chart, run.fleet.waters.route)


def run_picture(
    study: Subject, scenario: str, runs: list["SeaReplay"], hour: int | None, narrow: bool
) -> Figure:
    """A map for each run, of what an alarm at this hour would meet."""
    from tfo_service.reporting.figures.sea.run_map import painter

    hour, drift = usual_hour(runs) if hour is None else hour, runs[0].situation.model.sea.drift
    caption = (
        f"What an alarm at hour {hour} would meet. Each tanker is where it lost power, and its "
        f"colour is its chance to ground. Thin lines are some of its {drift.members:,} possible "
        f"drifts over {drift.hours} hours, and the marks on the coast are where those would "
        "ground. The shading is where a tug can get by water within "
        f"{listed(map(str, REACH_HOURS))} hours of the alarm, in the waves that it has now. It "
        "may leave out narrow sounds. A long drift can be saved beyond it, and a short one lost "
        "within it."
    )
    fleet, labels = fleets_in_words([runs[0].fleet_label]), ", ".join(run.label for run in runs)
    title = f"Scenario {scenario} with {fleet}: {labels}"
    return Figure(title, caption, painter(runs, hour, REACH_HOURS), narrow, caveat(study))
