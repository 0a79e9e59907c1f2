"""Studies: named selections of runs."""

import json
from collections.abc import Collection
from datetime import datetime

import sqlalchemy as sa

from tfo_service.core.runs import Definition, Setup, Stop
from tfo_service.store.bulk import insert_rows
from tfo_service.store.connection import clock, lease_end
from tfo_service.store.cutting import add_uncut, with_uncut
from tfo_service.store.heuristics import heuristics_of, set_heuristics
from tfo_service.store.outlines import Edition, new_token
from tfo_service.store.scenarios import last_number
from tfo_service.store.schema import studies, study_scenarios, study_setups
from tfo_service.store.setups import canonical, cells_of, intern_model, intern_setups
from tfo_service.store.spans import Span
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
        scenario_count=study.scenario_count,
        configurations={cell.label: cell.setup.configuration for cell in cells},
        tugs=tuple(sorted({cell.setup.tugs for cell in cells if not cell.setup.fleet})),
        fleets={cell.fleet: cell.setup.fleet for cell in cells if cell.setup.fleet},
        heuristics={own.name: own for own in heuristics_of(connection, study_id).values()},
        stop=study.stop_metric and Stop(study.stop_metric, study.stop_precision, study.stop_count),
        point=point_of(connection, study_id),
        sources=json.loads(study.sources or "{}"),
    )


def create_draft(
    connection: sa.Connection, definition: Definition, owner: str, created_at: datetime
) -> Edition:
    """Store a study that nobody sees yet, since it has no name, scenarios or setups."""
    row = {
        "seed": definition.seed,
        "model_id": intern_model(connection, definition.model),
        "traffic": canonical(definition.traffic),
        "sources": canonical(definition.sources) if definition.sources else None,
        "owner": owner,
        "created_at": created_at,
        "control": "active",
        "submitted": False,
        "priority": 0,
        "edition": new_token(),
        "held_until": lease_end(connection),
    }
    insert = studies.insert().returning(studies.c.id, studies.c.edition)
    return Edition(*connection.execute(insert, row).one())


def hold(connection: sa.Connection, editions: Collection[Edition], until: datetime) -> None:
    """Keep others from clearing these studies' hidden rows away before that time."""
    update = studies.update().filter_by(id=sa.bindparam("study_id"), edition=sa.bindparam("token"))
    rows = [{**edition._asdict(), "held_until": until} for edition in sorted(editions)]
    if rows:
        connection.execute(update, rows)


def hold_if_free(connection: sa.Connection, study: Edition) -> bool:
    """Hold the study for a lease unless someone does, and give whether it was free."""
    update = studies.update().filter_by(id=study.study_id, edition=study.token)
    update = update.where(_is_free(connection))
    return bool(connection.execute(update, {"held_until": lease_end(connection)}).rowcount)


def _is_free(connection: sa.Connection) -> sa.ColumnElement[bool]:
    return studies.c.held_until.is_(None) | (studies.c.held_until < clock(connection))


def setups_of(definition: Definition) -> dict[tuple[str, str], Setup]:
    """By the labels of the configuration and the fleet."""
    return {
        (label, fleet): Setup(definition.model, config, size, definition.seed, tugs)
        for label, config in definition.configurations.items()
        for fleet, (size, tugs) in definition.all_fleets().items()
    }


def publish(connection: sa.Connection, study_id: int, definition: Definition) -> None:
    """Make the study what the definition says, which must hold all its scenarios and cells.

    The scenarios must be stored as its members already, and its new work is left uncut. So this
    is quick for any number of them. Call it within `Store.write(catalogue=True)`.
    """
    before = connection.execute(studies.select().filter_by(id=study_id)).one()
    if before.name is None and definition.point:
        add_point(connection, study_id, definition.point)
    present = {(cell.label, cell.fleet) for cell in cells_of(connection, study_id)}
    new = {key: setup for key, setup in setups_of(definition).items() if key not in present}
    ids = intern_setups(connection, list(new.values()))
    rows = [
        (study_id, number, label, id_, fleet)
        for number, ((label, fleet), id_) in enumerate(zip(new, ids, strict=True), len(present) + 1)
    ]
    insert_rows(connection, study_setups, rows)
    is_scored_anew = set_heuristics(connection, study_id, list(definition.heuristics.values()))
    had, has, cells = before.scenario_count, definition.scenario_count, len(present) + len(new)
    if had and (new or is_scored_anew):
        # The old scenarios need only the new cells, since their other runs are queued already.
        add_uncut(connection, study_id, Span(1, had, len(present) + 1, cells))
    if has > had:
        add_uncut(connection, study_id, Span(had + 1, has, 1, cells))
    metric, precision, most = definition.stop or (None, None, None)
    values = {"name": definition.name, "scenario_count": has, "edition": new_token()}
    values |= {"stop_metric": metric, "stop_precision": precision, "stop_count": most}
    connection.execute(studies.update().filter_by(id=study_id), {**values, "stop_reason": None})
    let_go(connection, study_id)


def let_go(connection: sa.Connection, study_id: int) -> None:
    """End the hold on a study, unless it has hidden members."""
    last = last_number(connection, study_scenarios, study_id)
    update = studies.update().filter_by(id=study_id, scenario_count=last)
    connection.execute(update, {"held_until": None})


def end_study(connection: sa.Connection, edition: Edition, reason: str) -> None:
    """Record why the study's stopping rule adds no more scenarios, unless it has changed."""
    update = studies.update().filter_by(id=edition.study_id, edition=edition.token)
    if connection.execute(update, {"stop_reason": reason}).rowcount:
        let_go(connection, edition.study_id)


def awaiting_decision(
    connection: sa.Connection, among: Collection[int] | None, *, if_free: bool
) -> list[int]:
    """The studies that have all their runs so far, and whose stopping rule may add more.

    They are looked for among these, or with None among those that are submitted. `if_free` leaves
    out those that someone holds.
    """
    query = sa.select(studies.c.id, studies.c.scenario_count).where(
        studies.c.stop_metric.is_not(None),
        studies.c.stop_reason.is_(None),
        studies.c.submitted if among is None else studies.c.id.in_(among),
        _is_free(connection) if if_free else sa.true(),
    )
    # In two steps, so that no plan can look at the scenarios of a study that has no such rule.
    undecided = connection.execute(query.order_by(studies.c.id)).all()
    finished = [
        id_
        for id_, count in undecided
        if not connection.scalar(_UNFINISHED, {"id": id_, "n": count})
    ]
    uncounted = with_uncut(connection, finished) if finished else []
    return [id_ for id_ in finished if id_ not in uncounted]


_member, _ID = study_scenarios.c, sa.bindparam("id", type_=sa.Integer)
_CELLS = sa.select(sa.func.max(study_setups.c.number)).filter_by(study_id=_ID).scalar_subquery()
_UNFINISHED = (
    sa.select(_member.number)
    .where(_member.study_id == _ID, _member.number <= sa.bindparam("n"), _member.done < _CELLS)
    .order_by(_member.number.desc())  # the last are done last, so one is soon found
    .limit(1)
)
