"""Carrying out a study's rule for stopping.

Such a study holds only the scenarios up to its next look. Once all their runs are stored, it either
ends or gains the scenarios up to the look after that. So the decision rests on the first n
scenarios and on nothing else, whoever computed them and in whatever order, and no run is wasted.
"""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

import sqlalchemy as sa

from tfo_service.core.runs import Definition, Stop
from tfo_service.core.targets import precision_from
from tfo_service.errors import InputError
from tfo_service.scorecards import card_of
from tfo_service.store.connection import Store
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.outlines import Edition, edition_of, is_current
from tfo_service.store.scoring import lacks_scores
from tfo_service.store.studies import (
    awaiting_decision,
    definition_of,
    end_study,
    hold_if_free,
    publish,
)
from tfo_service.studies.drawing import next_look, scenarios_after
from tfo_service.studies.staging import Staging, is_filled
from tfo_service.work.batching import cut_all


def follow_up(store: Store, ids: Collection[int]) -> None:
    """Cut the new work of studies that this process has changed, and make the decisions due."""
    cut_all(store, ids)
    decide_due(store, ids, if_free=False)


def decide_due(store: Store, among: Collection[int] | None, *, if_free: bool = True) -> bool:
    """Decide for those of these studies that wait for it, and give whether there were any.

    None stands for all the submitted studies. Reused runs may take a study past several looks.
    `if_free` leaves a study to the process that is at it already, which would decide the same.
    """
    has_decided = False
    while True:
        with store.read() as connection:
            ready = awaiting_decision(connection, among, if_free=if_free)
            among = [id_ for id_ in ready if _is_scored(connection, id_)]
            due = [edition_of(connection, id_) for id_ in among]
        if not due:
            return has_decided
        for study in due:
            with store.write(durable=False) as connection:
                is_free = hold_if_free(connection, study)
            if is_free or not if_free:
                _decide(store, study)
                has_decided = True


def _is_scored(connection: sa.Connection, study_id: int) -> bool:
    """Whether the score that the rule looks at is there, if it comes from a user's heuristic."""
    stop = definition_of(connection, study_id).stop
    return not any(
        stop and stop.metric in own.metrics and lacks_scores(connection, study_id, heuristic_id)
        for heuristic_id, own in heuristics_of(connection, study_id).items()
    )


def _decide(store: Store, edition: Edition) -> None:
    with Staging(store) as staging:
        staging.keep(edition)
        with store.read() as connection:
            if not is_current(connection, edition):
                return
            study = definition_of(connection, edition.study_id)
            assert study.stop
            is_precise = _is_precise(connection, edition.study_id, study, study.stop)
        grown = replace(study, scenario_count=next_look(study.scenario_count, study.stop.most))
        grows = not is_precise and grown.scenario_count > study.scenario_count
        try:
            if grows:
                staging.fill(edition, grown.scenario_count, partial(scenarios_after, grown))
        except InputError:  # their set has been deleted
            grows = False
        with store.write(catalogue=True) as connection:
            if not grows:
                end_study(connection, edition, "precise" if is_precise else "count")
            elif is_filled(connection, edition, grown.scenario_count):
                publish(connection, edition.study_id, grown)
            else:
                return
        staging.forget([edition])
    cut_all(store, [edition.study_id])


def _is_precise(connection: sa.Connection, study_id: int, study: Definition, stop: Stop) -> bool:
    import numpy as np

    from tfo_service.analysis.loading import load_scores
    from tfo_service.analysis.paired import is_precise, mean_of  # loads SciPy

    (scores,) = load_scores(connection, study_id, study, [stop.metric])
    scored = scores[~np.isnan(scores).any(axis=1)]  # a bound lacks most scores
    precision, metric = precision_from(stop.precision), card_of(study.model).metric(stop.metric)
    return scored.size > 0 and all(is_precise(mean_of(cell, metric), precision) for cell in scored)
