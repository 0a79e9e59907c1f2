"""Studies: named selections of runs."""

import json
from collections.abc import Collection, Iterable
from datetime import datetime

import sqlalchemy as sa

from tfo_service.core.runs import Definition, Setup, Stop
from tfo_service.store import names
from tfo_service.store.bulk import insert_rows, refresh_statistics
from tfo_service.store.connection import go_on_alone
from tfo_service.store.heuristics import add_heuristics, delete_unused_scores, heuristics_of
from tfo_service.store.runs import recount
from tfo_service.store.scenarios import Labelled, add_members, delete_unused_scenarios
from tfo_service.store.schema import (
    batches,
    failures,
    runs,
    scenarios,
    studies,
    study_heuristics,
    study_scenarios,
    study_setups,
    sweep_values,
)
from tfo_service.store.scoring import recount_scores
from tfo_service.store.setups import canonical, cells_of, intern_model, intern_setup
from tfo_service.store.supplies import delete_unused_supplies
from tfo_service.store.sweeps import add_point, point_of


def definition_of(connection: sa.Connection, study_id: int) -> Definition:
    """What the stored study means, put together from its row, its cells and its scenarios."""
    study = connection.execute(studies.select().where(studies.c.id == study_id)).one()
    cells = cells_of(connection, study_id)
    return Definition(
        name=study.name,
        seed=study.seed,
        model=cells[0].setup.model,
        traffic=json.loads(study.traffic),
        scenario_count=count_members(connection, study_scenarios, study_id),
        configurations={cell.label: cell.setup.configuration for cell in cells},
        tugs=tuple(sorted({cell.setup.tugs for cell in cells if not cell.setup.fleet})),
        fleets={cell.fleet: cell.setup.fleet for cell in cells if cell.setup.fleet},
        heuristics={own.name: own for own in heuristics_of(connection, study_id).values()},
        stop=study.stop_metric and Stop(study.stop_metric, study.stop_precision, study.stop_count),
        point=point_of(connection, study_id),
        sources=json.loads(study.sources or "{}"),
    )


def count_members(connection: sa.Connection, table: sa.Table, owner_id: int) -> int:
    """How many scenarios or setups a study or a set has in this table."""
    # They are numbered from 1 without gaps, and the key gives the highest without a count.
    return (
        connection.scalar(sa.select(sa.func.max(table.c.number)).where(table.c[0] == owner_id)) or 0
    )


def create_study(
    connection: sa.Connection, definition: Definition, owner: str, created_at: datetime
) -> int:
    """Store a study that has no scenarios or setups yet, and give its id."""
    connection.execute(
        studies.insert().values(
            name=definition.name,
            seed=definition.seed,
            model_id=intern_model(connection, definition.model),
            traffic=canonical(definition.traffic),
            sources=canonical(definition.sources) if definition.sources else None,
            owner=owner,
            created_at=created_at,
            control="active",
            submitted=False,
            priority=0,
        )
    )
    study_id = names.study_id(connection, definition.name)
    if definition.point:
        add_point(connection, study_id, definition.point)
    return study_id


def grow_study(
    connection: sa.Connection,
    study_id: int,
    definition: Definition,
    new_scenarios: Iterable[Labelled],
) -> None:
    """Add these scenarios and what else is new in the definition, and take up its stopping rule."""
    present = {(cell.label, cell.fleet) for cell in cells_of(connection, study_id)}
    model, seed = definition.model, definition.seed
    new = [
        (label, intern_setup(connection, Setup(model, config, size, seed, tugs)), fleet)
        for label, config in definition.configurations.items()
        for fleet, (size, tugs) in definition.all_fleets().items()
        if (label, fleet) not in present
    ]
    first = count_members(connection, study_scenarios, study_id) + 1
    add_members(connection, study_scenarios, study_id, new_scenarios, first_number=first, rest=(0,))
    go_on_alone(connection)  # or a run that is stored meanwhile would go uncounted
    numbered = enumerate(new, start=len(present) + 1)
    insert_rows(connection, study_setups, [(study_id, number, *cell) for number, cell in numbered])
    add_heuristics(connection, study_id, definition.heuristics.values())
    refresh_statistics(connection, studies, study_scenarios, study_setups, study_heuristics)
    has_runs = sa.exists().where(runs.c.scenario_id == study_scenarios.c.scenario_id)
    for count in recount, recount_scores:
        count(connection, (study_scenarios.c.study_id == study_id) & has_runs)
    metric, precision, most = definition.stop or (None, None, None)
    rule = {"stop_metric": metric, "stop_precision": precision, "stop_count": most}
    connection.execute(studies.update().filter_by(id=study_id).values(**rule, stop_reason=None))


def end_study(connection: sa.Connection, study_id: int, reason: str) -> None:
    """Record why the study's stopping rule adds no more scenarios."""
    connection.execute(studies.update().filter_by(id=study_id).values(stop_reason=reason))


def awaiting_decision(connection: sa.Connection, among: Collection[int] | None) -> list[int]:
    """The studies that have all their runs so far, and whose stopping rule may add more.

    They are looked for among these, or with None among those that are submitted.
    """
    cells = sa.select(sa.func.count()).where(study_setups.c.study_id == studies.c.id)
    lacks_runs = sa.exists().where(
        study_scenarios.c.study_id == studies.c.id,
        study_scenarios.c.done < cells.correlate(studies).scalar_subquery(),
    )
    query = sa.select(studies.c.id).where(
        studies.c.stop_metric.is_not(None),
        studies.c.stop_reason.is_(None),
        studies.c.submitted if among is None else studies.c.id.in_(among),
    )
    # In two steps, so that no plan can look at the scenarios of a study that has no such rule.
    undecided = list(connection.scalars(query))
    ready = sa.select(studies.c.id).where(studies.c.id.in_(undecided), ~lacks_runs)
    return sorted(connection.scalars(ready)) if undecided else []


def unfinished_scenarios(connection: sa.Connection, study_id: int) -> list[tuple[int, int]]:
    """The number of each scenario that lacks a run, with how many tankers it has."""
    query = (
        sa.select(study_scenarios.c.number, scenarios.c.tankers)
        .join_from(study_scenarios, scenarios)
        .where(study_scenarios.c.study_id == study_id)
        .where(study_scenarios.c.done < count_members(connection, study_setups, study_id))
        .order_by(study_scenarios.c.number)
    )
    return [(number, tankers) for number, tankers in connection.execute(query)]


def _own_runs(study_ids: Collection[int]) -> sa.ColumnElement[bool]:
    """The stored runs of these studies' scenarios and setups that no other study selects."""
    member, cell = study_scenarios.c, study_setups.c
    shared = sa.exists().where(
        member.scenario_id == runs.c.scenario_id,
        member.study_id.not_in(study_ids),
        cell.study_id == member.study_id,
        cell.setup_id == runs.c.setup_id,
    )
    return (
        runs.c.scenario_id.in_(sa.select(member.scenario_id).where(member.study_id.in_(study_ids)))
        # Adding 0 keeps SQLite from probing for every pair of a scenario and a setup.
        & (runs.c.setup_id + 0).in_(sa.select(cell.setup_id).where(cell.study_id.in_(study_ids)))
        & ~shared
    )


def count_own_runs(connection: sa.Connection, study_ids: Collection[int]) -> int:
    """The number of runs that deleting these studies would delete."""
    query = sa.select(sa.func.count()).select_from(runs).where(_own_runs(study_ids))
    return connection.scalar(query) or 0


def delete_studies(connection: sa.Connection, study_ids: Collection[int]) -> int:
    """Delete the studies with the runs that no other study uses, and give their number."""
    deleted = connection.execute(runs.delete().where(_own_runs(study_ids))).rowcount
    for table in failures, batches, study_scenarios, study_setups, study_heuristics, sweep_values:
        connection.execute(table.delete().where(table.c.study_id.in_(study_ids)))
    connection.execute(studies.delete().where(studies.c.id.in_(study_ids)))
    delete_unused_scenarios(connection)
    delete_unused_scores(connection)
    delete_unused_supplies(connection)
    return deleted
