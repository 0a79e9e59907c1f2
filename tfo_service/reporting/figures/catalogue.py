"""Which figures a study has, and drawing one of them by its name."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.analysis.replays import hours_of, load_replays
from tfo_service.errors import InputError, UnknownNameError, suggest
from tfo_service.reporting.figures.canvas import MOST_PANELS, Canvas
from tfo_service.reporting.figures.error_bars import leaders
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.line import (
    alarm_table,
    recipes,
    space_time,
)
from tfo_service.reporting.figures.subject import Recipe, Subject
from tfo_service.reporting.text_table import TextTable
from tfo_service.store.scenarios import scenario_labels


class Pictures(NamedTuple):
    """How a problem is drawn. It is apart from `Problem`, which must not load Matplotlib."""

    recipes: Callable[[Subject], dict[str, Recipe]]
    run_picture: Callable[[Subject, str, list[Any], int | None, bool], Figure]
    alarm_table: Callable[[list[Any], int], TextTable]


_PICTURES = {"line": Pictures(recipes.recipes, space_time.run_picture, alarm_table.alarm_table)}


def pictures_of(study: Subject) -> Pictures:
    return _PICTURES[study.problem.name]


class FigureKind(NamedTuple):
    """What a list of figures says of each."""

    name: str
    title: str
    caption: str


_OVERLAP = "The scenarios overlap, so the bars are too short."


def study_figures(connection: sa.Connection, name: str) -> list[FigureKind]:
    """The figures that make sense for this study. It has none until a run is stored."""
    study = Subject.load(connection, name)
    return [
        FigureKind(figure_name, entry.title, entry.caption)
        for figure_name, entry in pictures_of(study).recipes(study).items()
        if study.progress.done and entry.is_listed and not entry.lack
    ]


def draw(
    connection: sa.Connection, study: str, figure_name: str, *, narrow: bool = False
) -> Figure:
    """Draw a figure from the runs stored so far. `narrow` suits a phone, or a paper's column."""
    loaded = Subject.load(connection, study)
    entries = pictures_of(loaded).recipes(loaded)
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


def draw_run(
    connection: sa.Connection,
    study: str,
    scenario: str | None,
    fleet: str | None,
    configurations: Sequence[str],
    *,
    hour: int | None = None,
    narrow: bool = False,
) -> Figure:
    """Runs of one scenario side by side: by default the first, under static and the best."""
    loaded = Subject.load(connection, study)
    labels = list(dict.fromkeys(configurations)) or leaders(connection, loaded, 2)
    if len(labels) > MOST_PANELS:
        raise InputError(f"A figure shows 1 to {MOST_PANELS} configurations, not {len(labels)}.")
    scenario = scenario_labels(connection, loaded.id, 1)[0] if scenario is None else scenario
    runs = load_replays(connection, study, scenario, fleet, labels or [loaded.cells[0].label])
    hours_of(runs[0], hour)  # refuses an hour that the run does not have
    return pictures_of(loaded).run_picture(loaded, scenario, runs, hour, narrow)


def _paint_nothing(study: Subject, figure_name: str, canvas: Canvas) -> None:
    if study.incompleteness:
        canvas.say("The runs that are stored so far give nothing to draw.")
    elif figure_name.endswith("-vs-static"):
        canvas.say("Static scores 0 with every fleet, so there is no ratio to draw.")
    else:
        canvas.say("No cross point lies in the zone, so there is nothing to draw.")
