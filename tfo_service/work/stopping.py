"""Carrying out a study's rule for stopping.

Such a study holds only the scenarios up to its next look. Once all their runs are stored, it either
ends or gains the scenarios up to the look after that. So the decision rests on the first n
scenarios and on nothing else, whoever computed them and in whatever order, and no run is wasted.
"""

from collections.abc import Collection
from dataclasses import replace

import sqlalchemy as sa

from tfo_service.core.runs import Definition, Stop
from tfo_service.core.targets import precision_from
from tfo_service.errors import InputError
from tfo_service.scorecards import card_of
from tfo_service.store.connection import Store
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.scoring import lacks_scores
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import awaiting_decision, definition_of, end_study, grow_study
from tfo_service.studies.drawing import next_look, scenarios_after
from tfo_service.work.batching import queue_growth


def decide_due(store: Store, among: Collection[int] | None) -> bool:
    """Decide for those of these studies that wait for it, and give whether there were any.

    None stands for all the submitted studies.
    """
    with store.read() as connection:
        due = _due(connection, among)
    if due:
        with store.write(catalogue=True) as connection:
            decide(connection, due)
    return bool(due)


def decide(connection: sa.Connection, among: Collection[int]) -> None:
    """The same within `Store.write(catalogue=True)`. Reused runs may take it past several looks."""
    while among := _due(connection, among):
        for study_id in among:
            _decide(connection, study_id)


def _due(connection: sa.Connection, among: Collection[int] | None) -> list[int]:
    return [id_ for id_ in awaiting_decision(connection, among) if _is_scored(connection, id_)]


def _is_scored(connection: sa.Connection, study_id: int) -> bool:
    """Whether the score that the rule looks at is there, if it comes from a user's heuristic."""
    stop = definition_of(connection, study_id).stop
    return not any(
        stop and stop.metric in own.metrics and lacks_scores(connection, study_id, heuristic_id)
        for heuristic_id, own in heuristics_of(connection, study_id).items()
    )


def _decide(connection: sa.Connection, study_id: int) -> None:
    study = definition_of(connection, study_id)
    assert study.stop
    if _is_precise(connection, study_id, study, study.stop):
        end_study(connection, study_id, "precise")
    elif study.scenario_count >= study.stop.most or not _grow(
        connection, study_id, study, study.stop
    ):
        end_study(connection, study_id, "count")


def _is_precise(connection: sa.Connection, study_id: int, study: Definition, stop: Stop) -> bool:
    import numpy as np

    from tfo_service.analysis.loading import load_scores
    from tfo_service.analysis.paired import is_precise, mean_of  # loads SciPy

    (scores,) = load_scores(connection, study_id, study, [stop.metric])
    scored = scores[~np.isnan(scores).any(axis=1)]  # a bound lacks most scores
    precision, metric = precision_from(stop.precision), card_of(study.model).metric(stop.metric)
    return scored.size > 0 and all(is_precise(mean_of(cell, metric), precision) for cell in scored)


def _grow(connection: sa.Connection, study_id: int, study: Definition, stop: Stop) -> bool:
    """Add the scenarios up to the next look. Gives False if their set has been deleted."""
    had = study.scenario_count
    grown = replace(study, scenario_count=next_look(had, stop.most))
    try:
        more = scenarios_after(grown, connection, had)
    except InputError:
        return False
    grow_study(connection, study_id, grown, more)
    queue_growth(connection, study_id, had, len(cells_of(connection, study_id)))
    return True
