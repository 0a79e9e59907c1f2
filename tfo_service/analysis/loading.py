"""Reading a study's scores from the database into arrays."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.results import Results
from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell, Definition
from tfo_service.problems import metrics_of, problem_of
from tfo_service.store import names
from tfo_service.store.batch import PLANNING
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.scenarios import scenario_ids, scenario_labels
from tfo_service.store.scores import run_scores, tankers_in_zone
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import definition_of

_RUNS_AT_ONCE = 20_000


def load_results(connection: sa.Connection, name: str) -> Results:
    """All of a study's scores, with the names along their axes."""
    study_id = names.study_id(connection, name)
    definition = definition_of(connection, study_id)
    cells, scenarios = cells_of(connection, study_id), scenario_labels(connection, study_id)
    metrics = metrics_of(definition)
    scores = load_scores(connection, study_id, definition, metrics)
    missed = scores[metrics.index(problem_of(definition.model).card.lead[0])]
    tankers = _count_tankers(connection, name, cells, missed)
    return Results(
        definition, cells, scenarios, scenario_ids(connection, study_id), scores, tankers
    )


def load_scores(
    connection: sa.Connection, study_id: int, study: Definition, metrics: Sequence[str]
) -> Floats:
    """These scores as (metric, cell, scenario), with NaN for those that are not stored.

    They are read in chunks, so memory holds little but the array.
    """
    cell_setups = [cell.setup_id for cell in cells_of(connection, study_id)]
    setups, rows = np.unique(cell_setups, return_inverse=True)  # two cells may have one setup
    scores = np.full((len(metrics), len(cell_setups), study.scenario_count), np.nan)
    columns = {
        PLANNING: {metric.name: metric.name for metric in problem_of(study.model).card.metrics}
    }
    for heuristic_id, own in heuristics_of(connection, study_id).items():
        columns[heuristic_id] = dict(zip(own.metrics, ("value", "all_hours"), strict=True))
    steps = in_steps(study, _RUNS_AT_ONCE // len(cell_setups))
    for (heuristic_id, known), numbers in product(columns.items(), steps):
        if wanted := {place: known[m] for place, m in enumerate(metrics) if m in known}:
            which = heuristic_id, list(wanted.values()), numbers, cell_setups
            read = run_scores(connection, study_id, *which)
            number, setup = read[:2].astype(int)
            part = np.full((len(wanted), len(setups), len(numbers)), np.nan)
            part[:, setups.searchsorted(setup), number - numbers.start] = read[2:]
            scores[list(wanted), :, numbers.start - 1 : numbers.stop - 1] = part[:, rows]
    return scores


def in_steps(study: Definition, size: int) -> list[range]:
    """The numbers of the study's scenarios, so many at a time, or at least one."""
    numbers, size = range(1, study.scenario_count + 1), max(size, 1)
    return [numbers[first : first + size] for first in range(0, len(numbers), size)]


def _count_tankers(
    connection: sa.Connection, name: str, cells: Sequence[Cell], missed: Floats
) -> Floats:
    """Every run of a scenario has the same tankers, so one run of each is enough to read."""
    tankers, has_run = np.zeros(missed.shape[1]), ~np.isnan(missed)
    # `argmax` gives the first cell that has run each scenario. Few cells are ever the first,
    # so this takes few queries.
    for place in np.unique(has_run.argmax(axis=0)[has_run.any(axis=0)]):
        counts = tankers_in_zone(connection, name, cells[place].label, cells[place].fleet)
        tankers[[number - 1 for number in counts]] = list(counts.values())
    return tankers
