"""Figures for those who have names and a database's address, and no connection."""

from collections.abc import Sequence

from tfo_service.analysis.figures.catalogue import draw
from tfo_service.analysis.figures.estimates import leaders
from tfo_service.analysis.figures.figure import Figure
from tfo_service.analysis.figures.space_time import draw_run
from tfo_service.analysis.figures.study import Study
from tfo_service.errors import InputError, suggest
from tfo_service.store.database import Location, reading
from tfo_service.store.figure_data import scenario_labels
from tfo_service.text import clean_label


def study_figure(study: str, name: str, *, narrow: bool = False, db: Location = None) -> Figure:
    """One of the figures that `tfo figure STUDY` lists. `db` is as on the command line."""
    with reading(db) as connection:
        return draw(connection, clean_label(study, "The study's name"), name, narrow=narrow)


def run_figure(
    study: str,
    *,
    scenario: str | int | None = None,
    fleet: str | int | None = None,
    configurations: str | Sequence[str] = (),
    hour: int | None = None,
    narrow: bool = False,
    db: Location = None,
) -> Figure:
    """Runs of one scenario and fleet, side by side.

    By default the scenario is the first, and the configurations are static and the best planner.
    `fleet` is a size or a name, and is needed if the study has several.
    """
    given = [configurations] if isinstance(configurations, str) else configurations
    with reading(db) as connection:
        loaded = Study.load(connection, clean_label(study, "The study's name"))
        if scenario is None:
            (scenario,) = scenario_labels(connection, loaded.id, 1)
        return draw_run(
            connection,
            loaded.name,
            clean_label(str(scenario), "The scenario"),
            _only_fleet(loaded) if fleet is None else clean_label(str(fleet), "The fleet"),
            [clean_label(label, "A configuration") for label in given]
            or leaders(connection, loaded, 2)
            or [loaded.cells[0].label],
            hour=hour,
            narrow=narrow,
        )


def _only_fleet(study: Study) -> str:
    if len(study.fleets) > 1:
        raise InputError(f"Say which fleet to draw. {suggest('', study.fleets)}")
    return study.cells[0].fleet
