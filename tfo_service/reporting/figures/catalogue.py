"""Which figures a study or a sweep has, and drawing one of them by its name."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.analysis.replays import hours_of, load_replays
from tfo_service.analysis.results import Results
from tfo_service.core.arrays import Longs
from tfo_service.core.runs import Definition
from tfo_service.errors import InputError, UnknownNameError, suggest
from tfo_service.problems import problem_of
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures import sweeps
from tfo_service.reporting.figures.error_bars import leaders
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.line import alarm_table, recipes
from tfo_service.reporting.figures.plots.plot import saying
from tfo_service.reporting.figures.sea import recipes as at_sea
from tfo_service.reporting.figures.sea.alarm_table import alarm_table as sea_alarm_table
from tfo_service.reporting.figures.sheet import MOST_PANELS
from tfo_service.reporting.figures.subject import Recipe, Subject, chosen_cells, incompleteness_of
from tfo_service.reporting.text_table import TextTable
from tfo_service.store.progress import together
from tfo_service.store.scenarios import scenario_labels
from tfo_service.store.sweeps import sweep_named


class Pictures(NamedTuple):
    """How a problem is drawn. It is apart from `Problem`, which must not load Matplotlib."""

    recipes: Callable[[Subject], dict[str, Recipe]]
    run_picture: Callable[[Subject, str, list[Any], int | None, bool], Figure]
    alarm_table: Callable[[list[Any], int], TextTable]
    ships_by_hour: Callable[[Any], Longs]
    playback: Callable[[Subject, list[Any], Stretch], dict[str, Any]]
    """What the browser draws at each hour of the stretch."""
    coast: Callable[[Any], dict[str, Any] | None] = lambda _: None
    """That of a run's chart, if it is played on one."""
    usual_hour: Callable[[list[Any]], int] = lambda runs: runs[0].last_hour
    """That at which a page first shows these runs."""
    caveat: Callable[[Subject], str] = lambda _: ""
    """What every figure of the study says of itself."""
    refusal: Callable[[str], str] = lambda _: ""
    """Why the figure with this name is not to be had, where a list of the others would not tell."""
    missing: Callable[[], str] = lambda: ""
    """What this machine lacks to draw them all."""


_PICTURES = {
    "line": Pictures(
        recipes.recipes,
        recipes.run_picture,
        alarm_table.alarm_table,
        recipes.ships_by_hour,
        recipes.playback,
    ),
    "sea": Pictures(
        at_sea.recipes,
        at_sea.run_picture,
        sea_alarm_table,
        at_sea.ships_by_hour,
        at_sea.playback,
        at_sea.coast,
        at_sea.usual_hour,
        at_sea.caveat,
        at_sea.refusal,
        at_sea.missing,
    ),
}


def pictures_of(study: Subject | Definition) -> Pictures:
    return _PICTURES[problem_of(study.model).card.problem]


class FigureKind(NamedTuple):
    """What a list of figures says of each."""

    name: str
    title: str
    caption: str


_OVERLAP = "The scenarios overlap, so the bars are too short."


class Album:
    """The figures of a study or a sweep, drawn from the runs that one transaction sees.

    A sweep's figures show only this fleet and these configurations, if any are named. So do those
    of a study that take the choice.
    """

    def __init__(
        self,
        connection: sa.Connection,
        name: str,
        fleet: str | None = None,
        configurations: Sequence[str] = (),
        *,
        read: Mapping[str, Results] | None = None,
    ) -> None:
        """`read` holds the scores that this transaction has read already, by study."""
        read = read or {}
        self._connection, self._name, sweep = connection, name, sweep_named(connection, name)
        self._subject: Subject | sweeps.SweptSubject
        if sweep.keys:
            self._subject = sweeps.SweptSubject.load(connection, sweep, fleet, configurations, read)
            self._recipes, studies = (
                sweeps.recipes(self._subject),
                [*self._subject.studies.values()],
            )
        else:
            self._subject = study = Subject.load(connection, name, results=read.get(name))
            self._recipes, studies = pictures_of(study).recipes(study), [study]
        self._choice, self._pictures = (fleet, configurations), pictures_of(studies[0])
        self._caveat = max(map(self._pictures.caveat, studies), key=len)
        self.usual_name = f"{studies[0].problem.card.lead[0]}-by-fleet"
        self._progress = together(name, [study.progress for study in studies])
        self._overlaps = any(study.overlaps for study in studies)

    def kinds(self) -> list[FigureKind]:
        """The figures that make sense, the main one first. There are none until a run is stored."""
        return [
            FigureKind(figure_name, entry.title, entry.caption)
            for figure_name, entry in self._recipes.items()
            if self._progress.done and entry.is_listed and not entry.lack
        ]

    def draw(self, figure_name: str, *, narrow: bool = False) -> Figure:
        """`narrow` suits a phone, or a paper's column."""
        if refusal := self._pictures.refusal(figure_name):
            raise UnknownNameError(refusal)
        subject = self._subject_of(figure_name)
        if figure_name not in self._recipes:
            known = sorted(self._recipes.items(), key=lambda item: not item[1].is_listed)
            hint = suggest(figure_name, (name for name, entry in known if not entry.lack))
            if isinstance(self._subject, sweeps.SweptSubject):
                hint += f' Its studies, such as "{self._subject.sweep.studies[0]}", have others.'
            raise UnknownNameError(f'There is no figure "{figure_name}". {hint}')
        entry, lack = self._recipes[figure_name], incompleteness_of(self._progress)
        if entry.lack:
            raise UnknownNameError(
                f'The figure "{figure_name}" needs {entry.lack}, which the study "{self._name}" '
                "lacks."
            )
        paint = entry.painter(self._connection, subject)
        overlap = _OVERLAP * (self._overlaps and entry.has_bars)
        warning = " ".join(filter(None, [lack, overlap, self._caveat]))
        paint = paint or saying(_why_empty(bool(lack), figure_name))
        return Figure(entry.title, entry.caption, paint, narrow, warning)

    def _subject_of(self, figure_name: str) -> Subject | sweeps.SweptSubject:
        study, (fleet, labels) = self._subject, self._choice
        if not isinstance(study, Subject) or (fleet is None and not labels):
            return study
        if not ((entry := self._recipes.get(figure_name)) and entry.takes_choice):
            others = "".join(f', for "{n}"' for n, own in self._recipes.items() if own.takes_choice)
            raise InputError(
                f'A fleet or a configuration is only for the figure "run"{others}, and for those '
                "of a sweep."
            )
        cells = chosen_cells(self._name, study.cells, fleet, labels)
        return study.showing({(cell.label, cell.fleet) for cell in cells})


def study_figures(connection: sa.Connection, name: str) -> list[FigureKind]:
    return Album(connection, name).kinds()


def draw(connection: sa.Connection, name: str, figure_name: str, *, narrow: bool = False) -> Figure:
    return Album(connection, name).draw(figure_name, narrow=narrow)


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


def _why_empty(is_incomplete: bool, figure_name: str) -> str:
    if is_incomplete:
        return "The runs that are stored so far give nothing to draw."
    if figure_name.endswith("-vs-static"):
        return "Static scores 0 or less with every fleet, so there is no ratio to draw."
    if "-by-" in figure_name:
        return "No configuration has this score, so there is nothing to draw."
    return "No cross point lies in the zone, so there is nothing to draw."
