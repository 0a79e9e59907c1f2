"""Batches in hand: what they lack, renewing their leases, and finishing or releasing them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Cell, Result, Scoring, Setup
from tfo_service.store.batch import PLANNING, Batch, Failure, Outcome, RunKey
from tfo_service.store.bulk import among, chunks, driver_time, insert_rows
from tfo_service.store.connection import clock, lease_end, now
from tfo_service.store.counts import lock_scenarios
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.outlines import Edition, outline_of
from tfo_service.store.postgresql import storable
from tfo_service.store.runs import Origin, add_runs, add_scores, stored_runs
from tfo_service.store.schema import batches, failures, studies, study_scenarios
from tfo_service.store.spans import Span, add_batches


class Holder(NamedTuple):
    """The process that holds a claim. `work.liveness` fills in and reads `process`."""

    host: str
    process: str


def has_batch(
    connection: sa.Connection, study_id: int, heuristic_ids: Collection[int], *states: str
) -> bool:
    """Whether the study has a batch for one of these heuristics in one of these states."""
    query = sa.select(batches.c.id).where(
        batches.c.state.in_(states),
        batches.c.study_id == study_id,
        batches.c.heuristic_id.in_(heuristic_ids),
    )
    return connection.scalar(query.limit(1)) is not None


_member = study_scenarios.c
_MEMBERS = (
    sa.select(_member.number, _member.scenario_id, _member.done)
    .where(_member.study_id == sa.bindparam("study"))
    .where(_member.number.between(sa.bindparam("first"), sa.bindparam("last")))
    .order_by(_member.number)
)
_FAILED = (
    sa.select(failures.c.scenario_number, failures.c.setup_number)
    .filter_by(study_id=sa.bindparam("study"), heuristic_id=sa.bindparam("heuristic"))
    .where(failures.c.scenario_number.between(sa.bindparam("first"), sa.bindparam("last")))
)


def missing_in(
    connection: sa.Connection, study_id: int, span: Span, heuristic_id: int, cells: Sequence[Cell]
) -> tuple[dict[RunKey, list[tuple[int, int]]], dict[int, Setup]]:
    """The span's work that is neither stored nor failed, and its setups, as `Batch` has them."""
    cells = cells[span.first_setup - 1 : span.last_setup]
    setups = {cell.setup_id: cell.setup for cell in cells}
    which = {"study": study_id, "first": span.first_scenario, "last": span.last_scenario}
    members = connection.execute(_MEMBERS, which).all()
    ids = [scenario_id for _, scenario_id, done in members if done or heuristic_id != PLANNING]
    stored = stored_runs(connection, ids, setups, heuristic_id)
    # A run that is stored later brings its own batch for its scores.
    ready = None if heuristic_id == PLANNING else stored_runs(connection, ids, setups)
    failed = {(a, b) for a, b in connection.execute(_FAILED, {**which, "heuristic": heuristic_id})}
    missing: dict[RunKey, list[tuple[int, int]]] = {}
    for number, scenario_id, _ in members:
        for cell in cells:
            key = scenario_id, cell.setup_id
            is_due = key not in stored and (ready is None or key in ready)
            if is_due and (number, cell.number) not in failed:
                missing.setdefault(key, []).append((number, cell.number))
    return missing, setups


def held(connection: sa.Connection, claims: Collection[Batch]) -> sa.ColumnElement[bool]:
    # Each claim has a new token, so a holder whose batch was taken back matches no row.
    ids, tokens = [id_ for batch in claims for id_ in batch.ids], [batch.token for batch in claims]
    return among(connection, batches.c.id, ids) & batches.c.token.in_(tokens)


def renew(connection: sa.Connection, claims: Collection[Batch]) -> bool:
    """Extend the leases of those of the claims that have not been taken back.

    Gives False if all their studies have been cancelled or deleted.
    """
    own = among(connection, studies.c.id, {batch.study_id for batch in claims})
    wanted = sa.exists().where(own, studies.c.control != "cancelled")
    is_wanted, moment = connection.execute(sa.select(wanted, clock(connection))).one()
    until = {"lease_until": lease_end(connection, moment)}
    connection.execute(batches.update().where(held(connection, claims)), until)
    return bool(is_wanted)


def release(connection: sa.Connection, claims: Collection[Batch]) -> None:
    """Put claimed batches back in the queue, without counting that as a loss."""
    query = batches.select().where(held(connection, claims)).order_by(batches.c.id)
    for row in connection.execute(query.with_for_update()).all():
        put_back(connection, row, row.losses)


def put_back(connection: sa.Connection, row: Any, losses: int) -> None:
    """Let a claimed batch wait again, in as many parts as it was made of."""
    first, *rest = Span.of(row).split(row.parts)
    values = {"state": "waiting", "token": None, "losses": losses, "parts": 1, **first._asdict()}
    connection.execute(batches.update().filter_by(id=row.id), values)
    add_batches(connection, row.study_id, rest, row.heuristic_id, losses)


def finish(
    connection: sa.Connection,
    batch: Batch,
    outcomes: Mapping[RunKey, Outcome],
    program_version: str,
    host: str,
) -> int:
    """Store a batch's outcomes, and give the number of runs that were new.

    Runs that have no outcome are queued again. Results are welcome even after the lease has passed
    to another, since they are the same.
    """
    if (moment := _lock_parents(connection, batch)) is None:
        release(connection, [batch])
        return 0
    origin, added = Origin(program_version, host, moment), 0
    if results := {key: (o, origin) for key, o in outcomes.items() if isinstance(o, Result)}:
        added = add_runs(connection, results, is_locked=True)
    if scorings := {key: o for key, o in outcomes.items() if isinstance(o, Scoring)}:
        added = add_scores(connection, batch.heuristic_id, scorings)
    # This comes late, so that the lease can be renewed while the commit waits for a lock.
    values = {"state": "finished", "token": None, "finished_at": origin.finished_at}
    computed = sa.case((batches.c.id == batch.ids[0], len(outcomes)), else_=0)
    update = batches.update().where(held(connection, [batch])).values(**values, computed=computed)
    # Only the present holder records failures and queues the rest, or both could be done twice.
    for row in connection.execute(update.returning(*batches.c[*Span._fields, "parts"])).all():
        _settle_rest(connection, batch, row, outcomes, host)
    return added


def _settle_rest(
    connection: sa.Connection, batch: Batch, row: Any, outcomes: Mapping[RunKey, Outcome], host: str
) -> None:
    """Record the failures in one of the batch's spans, and queue what it has not come to."""

    def inside(keys: Iterable[RunKey]) -> dict[tuple[int, int], RunKey]:
        return {at: key for key in keys for at in batch.missing[key] if Span.of(row).covers(*at)}

    if failed := {key: o for key, o in outcomes.items() if isinstance(o, Failure)}:
        stored = stored_runs(connection, batch.scenarios, batch.setups, batch.heuristic_id)
        placed = {at: failed[key] for at, key in inside(failed.keys() - stored).items()}
        fail(connection, batch, placed, host)
    if left := inside(batch.missing.keys() - outcomes.keys()):
        scenarios, setups = zip(*left, strict=True)
        span = Span(min(scenarios), max(scenarios), min(setups), max(setups))
        # In twice as many parts, since these proved too slow.
        add_batches(connection, batch.study_id, span.split(2 * row.parts), batch.heuristic_id)


def _lock_parents(connection: sa.Connection, batch: Batch) -> datetime | None:
    """Lock the batch's scenarios, and give the time if its ids mean what they did at the claim.

    The study may have been deleted, or the heuristic taken off it, and after a failover an id may
    stand for something else. This is one check for the batch, where a foreign key has one a row.
    """
    digests = lock_scenarios(connection, batch.scenarios)
    query = sa.select(studies.c.edition, clock(connection)).filter_by(id=batch.study_id)
    if (study := connection.execute(query.where(studies.c.name.is_not(None))).first()) is None:
        return None
    token, moment = study
    outline = outline_of(connection, Edition(batch.study_id, token))
    setups = {cell.setup_id: cell.setup for cell in outline.cells}
    is_same = (
        digests == {id_: scenario.digest for id_, scenario in batch.scenarios.items()}
        and batch.setups == {id_: setups.get(id_) for id_ in batch.setups}
        and outline.heuristics.get(batch.heuristic_id) == batch.heuristic
    )
    return moment if is_same else None


def fail(
    connection: sa.Connection, batch: Any, failed: Mapping[tuple[int, int], Failure], host: str
) -> None:
    """Record a batch's failures, which are given by their scenario's and their setup's numbers."""
    heuristic = heuristics_of(connection, batch.study_id).get(batch.heuristic_id)
    rest = host, driver_time(connection, now(connection)), batch.heuristic_id
    rows = [
        (batch.study_id, *numbers, f.attempts, storable(connection, f.told(heuristic)), *rest)
        for numbers, f in failed.items()
    ]
    numbers = sa.tuple_(failures.c.scenario_number, failures.c.setup_number)
    own = failures.delete().filter_by(study_id=batch.study_id, heuristic_id=batch.heuristic_id)
    for some in chunks(failed, 500):
        connection.execute(own.where(numbers.in_(some)))
    insert_rows(connection, failures, rows)
