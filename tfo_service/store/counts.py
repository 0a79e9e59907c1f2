"""The counts of stored runs and scores that a study keeps for each of its scenarios.

Whoever stores, deletes or counts a scenario's runs first locks that scenario. So a commit either
comes before a study's count and is seen by it, or comes after and adds to it.
"""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.store.batch import PLANNING, RunKey
from tfo_service.store.bulk import among
from tfo_service.store.schema import (
    failures,
    run_scores,
    runs,
    scenarios,
    studies,
    study_heuristics,
    study_scenarios,
    study_setups,
)

_member, _cell, _own, _score = study_scenarios.c, study_setups.c, study_heuristics.c, run_scores.c


class Concerned(NamedTuple):
    """Of the studies that may have gained runs or scores, those for which more is to be done."""

    with_heuristics: set[int]
    with_failures: set[int]


def lock_scenarios(connection: sa.Connection, ids: Collection[int]) -> dict[int, str]:
    """Make writers of the same scenario take turns, and give the scenarios' digests by id."""
    query = sa.select(*scenarios.c["id", "digest"]).where(among(connection, scenarios.c.id, ids))
    # One order for all rules out deadlock. This is FOR NO KEY UPDATE, which does not hold up
    # others' foreign keys to the scenario.
    locking = query.order_by(scenarios.c.id).with_for_update(key_share=True)
    return dict(connection.execute(locking).all())


def rectangles(keys: Iterable[RunKey]) -> list[tuple[list[int], list[int]]]:
    """The runs as lists of scenarios, each with the setups of all of them. Mostly there is one."""
    setups: dict[int, list[int]] = {}
    for scenario_id, setup_id in sorted(keys):
        setups.setdefault(scenario_id, []).append(setup_id)
    alike: dict[tuple[int, ...], list[int]] = {}
    for scenario_id, own in setups.items():
        alike.setdefault(tuple(own), []).append(scenario_id)
    return [(scenario_ids, list(own)) for own, scenario_ids in alike.items()]


def count_in(connection: sa.Connection, new: Iterable[RunKey], heuristic_id: int) -> Concerned:
    """Add these new runs, or one heuristic's new scores of them, to every study that has them."""
    column = _member.done if heuristic_id == PLANNING else _member.scored
    concerned = Concerned(set(), set())
    for scenario_ids, setup_ids in rectangles(new):
        by_gain: dict[int, list[int]] = {}
        for study_id, gain, *has in _gains(connection, setup_ids, heuristic_id):
            by_gain.setdefault(gain, []).append(study_id)
            for ids, is_so in zip(concerned, has, strict=True):
                ids.update([study_id] * is_so)
        for gain, study_ids in by_gain.items():
            which = members_among(connection, study_ids, scenario_ids)
            connection.execute(
                study_scenarios.update().where(which).values({column: column + gain})
            )
    return concerned


def _gains(
    connection: sa.Connection, setup_ids: Collection[int], heuristic_id: int
) -> Iterable[Any]:
    """Each study with some of these setups: how many, and whether it has heuristics or failures."""
    cells = (
        sa.select(_cell.study_id, sa.func.count().label("gain"))
        .where(among(connection, _cell.setup_id, setup_ids))
        .group_by(_cell.study_id)
        .subquery()
    )
    scored = sa.exists().where(_own.study_id == cells.c.study_id)
    query = sa.select(*cells.c, scored, sa.exists().where(failures.c.study_id == cells.c.study_id))
    if heuristic_id != PLANNING:
        query = query.where(scored.where(_own.heuristic_id == heuristic_id))
    return connection.execute(query).all()


def members_among(
    connection: sa.Connection, study_ids: Collection[int], scenario_ids: Collection[int]
) -> sa.ColumnElement[bool]:
    """The rows of tfo_study_scenarios for a few scenarios, however many the studies have."""
    # Adding 0 keeps the index on the study's id out of use, so that the rows are found by scenario.
    of_studies = among(connection, _member.study_id + 0, study_ids)
    return among(connection, _member.scenario_id, scenario_ids) & of_studies


def is_visible() -> sa.ColumnElement[bool]:
    """Of a row of tfo_study_scenarios: it is not still being stored, nor being deleted."""
    count = sa.select(studies.c.scenario_count).where(studies.c.id == _member.study_id)
    return _member.number <= count.correlate(study_scenarios).scalar_subquery()


def recount(connection: sa.Connection, which: sa.ColumnElement[bool]) -> None:
    """Count anew for these rows of tfo_study_scenarios, whose scenarios must be locked."""
    done = sa.select(sa.func.count()).where(
        _cell.study_id == _member.study_id,
        runs.c.scenario_id == _member.scenario_id,
        runs.c.setup_id == _cell.setup_id,
    )
    scored = sa.select(sa.func.count()).where(
        _cell.study_id == _member.study_id,
        _own.study_id == _member.study_id,
        _score.scenario_id == _member.scenario_id,
        _score.setup_id == _cell.setup_id,
        _score.heuristic_id == _own.heuristic_id,
    )
    counts = {"done": done, "scored": scored}
    has_runs = sa.exists().where(runs.c.scenario_id == _member.scenario_id)
    connection.execute(
        study_scenarios.update()
        .where(which, has_runs | (_member.done > 0))
        .values(
            {name: q.correlate(study_scenarios).scalar_subquery() for name, q in counts.items()}
        )
    )
