"""Reading a study's scores from the database into arrays."""

from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.results import Results
from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell
from tfo_service.problems import problem_of
from tfo_service.store import names
from tfo_service.store.scenarios import scenario_labels
from tfo_service.store.scores import run_scores, tankers_in_zone
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import definition_of


def load_results(connection: sa.Connection, name: str) -> Results:
    """All of a study's scores. They are read in chunks, so memory holds little but the array."""
    study_id = names.study_id(connection, name)
    definition = definition_of(connection, study_id)
    problem = problem_of(definition.model)
    metrics = [metric.name for metric in problem.metrics]
    cells, scenarios = cells_of(connection, study_id), scenario_labels(connection, study_id)
    places = {(cell.label, cell.fleet): cell.number - 1 for cell in cells}
    scores = np.full((len(metrics), len(cells), len(scenarios)), np.nan)
    for rows in run_scores(connection, name, metrics):
        labels, fleets, numbers, *values = zip(*rows, strict=True)
        cell_places = [places[key] for key in zip(labels, fleets, strict=True)]
        scores[:, cell_places, np.array(numbers) - 1] = np.array(values, dtype=np.float64)
    missed = scores[metrics.index(problem.lead_metrics[0])]
    tankers = _count_tankers(connection, name, cells, missed)
    return Results(definition, cells, scenarios, scores, tankers)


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
