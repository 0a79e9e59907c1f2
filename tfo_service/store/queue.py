"""The batch queue: claiming with a lease, finishing, and taking back what was lost."""

import uuid
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Result, Scoring, Setup
from tfo_service.store.batch import PLANNING, Batch, Failure, Outcome, RunKey
from tfo_service.store.bulk import chunks, driver_time, insert_rows
from tfo_service.store.connection import now
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.postgresql import storable
from tfo_service.store.runs import (
    Origin,
    add_runs,
    add_scores,
    lock_scenarios,
    stored_runs,
    tracks_of,
)
from tfo_service.store.scenarios import load_scenarios
from tfo_service.store.schema import batches, failures, studies, study_scenarios, sweep_values
from tfo_service.store.setups import cells_of
from tfo_service.store.spans import Span, add_batches

LOSSES_TO_SPLIT = 2
"""A batch lost this often is cut into single runs, so that a run that kills stands alone."""
LOSSES_TO_FAIL = 5
"""A single run that has been lost this often is recorded as failed."""


class Holder(NamedTuple):
    """The process that holds a claim. `work.liveness` fills in and reads `process`."""

    host: str
    process: str


def studies_with_work(connection: sa.Connection) -> list[int]:
    """Submitted studies with a waiting batch: by priority, then the one served longest ago.

    A sweep takes its turn as one study, so that its many points do not crowd out the others.
    """
    own = batches.c.study_id == studies.c.id
    served_at = sa.select(sa.func.max(batches.c.claimed_at)).where(own).scalar_subquery()
    waiting = sa.select(batches.c.id).where(own, batches.c.state == "waiting").limit(1)
    waiting = waiting.order_by(batches.c.first_scenario)  # so that it is found by the index
    sweep = sa.select(sweep_values.c.sweep).filter_by(study_id=studies.c.id, place=1)
    family = sa.func.coalesce(sweep.scalar_subquery(), studies.c.name)
    ready = (
        sa.select(*studies.c["id", "priority"], served_at.label("at"), family.label("family"))
        .where(studies.c.submitted, studies.c.control == "active")
        .where(waiting.scalar_subquery().is_not(None))
        .subquery()
    )
    turns = sa.func.max(ready.c.at).over(partition_by=ready.c.family), ready.c.at
    order = ready.c.priority.desc(), *(turn.asc().nulls_first() for turn in turns), ready.c.id
    return list(connection.scalars(sa.select(ready.c.id).order_by(*order)))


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


def claim(
    connection: sa.Connection,
    study_id: int,
    heuristic_ids: Collection[int],
    holder: Holder,
    lease_seconds: float,
) -> Batch | None:
    """Take the study's first waiting batch for one of these heuristics, or for `PLANNING`."""
    # Studies share runs. Scenarios that another is computing are passed over, not done twice.
    clear = [
        (batches.c.last_scenario < first) | (batches.c.first_scenario > last)
        for first, last in _busy_elsewhere(connection, study_id)
    ]
    row = connection.execute(
        batches.select()
        .where(batches.c.state == "waiting", batches.c.study_id == study_id, *clear)
        .where(batches.c.heuristic_id.in_(heuristic_ids))
        # In the order of the scenarios, so that a half-finished study is a fair sample.
        .order_by(batches.c.first_scenario, batches.c.first_setup)
        .limit(1)
        # On PostgreSQL, claimants pass over each other's rows instead of waiting.
        .with_for_update(skip_locked=True, of=batches)
    ).first()
    if row is None:
        return None
    token, moment = uuid.uuid4().hex, now(connection)
    connection.execute(
        batches.update().where(batches.c.id == row.id),
        {
            "state": "claimed",
            "token": token,
            "claimed_at": moment,
            "lease_until": moment + timedelta(seconds=lease_seconds),
            **holder._asdict(),
        },
    )
    missing, setups = _missing(connection, row)
    scenarios = load_scenarios(connection, {scenario_id for scenario_id, _ in missing})
    batch = Batch(row.id, token, study_id, missing, scenarios, setups)
    if row.heuristic_id == PLANNING:
        return batch
    return replace(
        batch,
        heuristic_id=row.heuristic_id,
        heuristic=heuristics_of(connection, study_id)[row.heuristic_id],
        tracks=tracks_of(connection, scenarios, setups),
    )


# Each claimed batch is looked at by itself, so that the work follows the claims, not the study.
_CLAIMED_WITH_SHARED_SETUP = sa.text("""
    SELECT study_id, first_scenario, last_scenario FROM tfo_batches AS batch
    WHERE state = 'claimed' AND study_id <> :study AND EXISTS (
        SELECT 1 FROM tfo_study_setups AS theirs
        JOIN tfo_study_setups AS ours ON ours.setup_id = theirs.setup_id AND ours.study_id = :study
        WHERE theirs.study_id = batch.study_id
            AND theirs.number BETWEEN batch.first_setup AND batch.last_setup
    )""")
# Adding 0 keeps the index on our study's id out of use, so that our rows are found by scenario.
_SAME_SCENARIOS = sa.text("""
    SELECT min(ours.number), max(ours.number) FROM tfo_study_scenarios AS theirs
    CROSS JOIN tfo_study_scenarios AS ours
    WHERE theirs.study_id = :study_id AND theirs.number BETWEEN :first_scenario AND :last_scenario
        AND ours.scenario_id = theirs.scenario_id AND ours.study_id + 0 = :study""")


def _busy_elsewhere(connection: sa.Connection, study_id: int) -> list[tuple[int, int]]:
    """Ranges of this study's scenarios on which an overlapping study is at work right now."""
    ranges = []
    for other in (
        connection.execute(_CLAIMED_WITH_SHARED_SETUP, {"study": study_id}).mappings().all()
    ):
        first, last = connection.execute(_SAME_SCENARIOS, {**other, "study": study_id}).one()
        if first is not None:
            ranges.append((first, last))
    return ranges


def _missing(
    connection: sa.Connection, batch: Any
) -> tuple[dict[RunKey, list[tuple[int, int]]], dict[int, Setup]]:
    """The batch's work that is neither stored nor failed, and its setups, as `Batch` has them."""
    cells = cells_of(connection, batch.study_id)[batch.first_setup - 1 : batch.last_setup]
    setups = {cell.setup_id: cell.setup for cell in cells}
    members = connection.execute(
        sa.select(study_scenarios.c.number, study_scenarios.c.scenario_id)
        .where(study_scenarios.c.study_id == batch.study_id)
        .where(study_scenarios.c.number.between(batch.first_scenario, batch.last_scenario))
        .order_by(study_scenarios.c.number)
    ).all()
    ids = [scenario_id for _, scenario_id in members]
    stored = stored_runs(connection, ids, setups, batch.heuristic_id)
    # A run that is stored later brings its own batch for its scores.
    ready = None if batch.heuristic_id == PLANNING else stored_runs(connection, ids, setups)
    failed = {
        (scenario, setup)
        for scenario, setup in connection.execute(
            sa.select(failures.c.scenario_number, failures.c.setup_number)
            .filter_by(study_id=batch.study_id, heuristic_id=batch.heuristic_id)
            .where(failures.c.scenario_number.between(batch.first_scenario, batch.last_scenario))
        )
    }
    missing: dict[RunKey, list[tuple[int, int]]] = {}
    for number, scenario_id in members:
        for cell in cells:
            key = scenario_id, cell.setup_id
            is_due = key not in stored and (ready is None or key in ready)
            if is_due and (number, cell.number) not in failed:
                missing.setdefault(key, []).append((number, cell.number))
    return missing, setups


def _held(claims: Collection[Batch]) -> sa.ColumnElement[bool]:
    # Each claim has a new token, so a holder whose batch was taken back matches no row.
    ids, tokens = [batch.id for batch in claims], [batch.token for batch in claims]
    return batches.c.id.in_(ids) & batches.c.token.in_(tokens)


def renew(connection: sa.Connection, claims: Collection[Batch], lease_seconds: float) -> None:
    """Extend the leases of those of the claims that have not been taken back."""
    until = now(connection) + timedelta(seconds=lease_seconds)
    connection.execute(batches.update().where(_held(claims)).values(lease_until=until))


def release(connection: sa.Connection, claims: Collection[Batch]) -> None:
    """Put claimed batches back in the queue, without counting that as a loss."""
    connection.execute(batches.update().where(_held(claims)).values(state="waiting", token=None))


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
    if connection.scalar(sa.select(studies.c.id).where(studies.c.id == batch.study_id)) is None:
        return 0  # deleted meanwhile
    origin = Origin(program_version, host, now(connection))
    values = {"state": "finished", "token": None, "finished_at": origin.finished_at}
    held = connection.execute(
        batches.update().where(_held([batch])).values(**values, computed=len(outcomes))
    ).rowcount
    lock_scenarios(connection, batch.scenarios)
    results = {key: (o, origin) for key, o in outcomes.items() if isinstance(o, Result)}
    added = add_runs(connection, results) if results else 0
    scorings = {key: o for key, o in outcomes.items() if isinstance(o, Scoring)}
    # The heuristic may have been taken off the study meanwhile, and its scores deleted.
    if scorings and batch.heuristic_id in heuristics_of(connection, batch.study_id):
        added = add_scores(connection, batch.heuristic_id, scorings)
    failed = {key: o for key, o in outcomes.items() if isinstance(o, Failure)}
    # Only the present holder records failures and queues the rest, or both could be done twice.
    if held and failed:
        stored = stored_runs(connection, batch.scenarios, batch.setups, batch.heuristic_id)
        placed = {at: failed[key] for key in failed.keys() - stored for at in batch.missing[key]}
        _fail(connection, batch, placed, host)
    if held and (left := batch.missing.keys() - outcomes.keys()):
        numbers_left = [numbers for key in left for numbers in batch.missing[key]]
        add_batches(connection, batch.study_id, _halves(numbers_left), batch.heuristic_id)
    return added


def _halves(numbers: Collection[tuple[int, int]]) -> list[Span]:
    """Spans that cover these runs: two if possible, since one batch of them proved too slow."""
    scenarios, setups = zip(*numbers, strict=True)
    span = Span(min(scenarios), max(scenarios), min(setups), max(setups))
    if span.first_scenario < span.last_scenario:
        middle = (span.first_scenario + span.last_scenario) // 2
        return [span._replace(last_scenario=middle), span._replace(first_scenario=middle + 1)]
    if span.first_setup < span.last_setup:
        middle = (span.first_setup + span.last_setup) // 2
        return [span._replace(last_setup=middle), span._replace(first_setup=middle + 1)]
    return [span]


def _fail(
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


def lose(connection: sa.Connection, batch: Batch, cause: str) -> None:
    """Take back a batch whose process is known to have died."""
    for row in connection.execute(batches.select().where(_held([batch])).with_for_update()).all():
        _take_back(connection, row, cause)


def abandoned(connection: sa.Connection, is_dead: Callable[[Holder], bool]) -> dict[str, str]:
    """The tokens of claims whose lease has run out or whose holder is dead, each with the cause."""
    moment, causes = now(connection), {}
    for row in connection.execute(batches.select().where(batches.c.state == "claimed")):
        if is_dead(Holder(row.host, row.process)):
            causes[row.token] = "its process died"
        elif row.lease_until < moment:
            causes[row.token] = "its process died or stopped answering"
    return causes


def take_back_abandoned(connection: sa.Connection, is_dead: Callable[[Holder], bool]) -> int:
    """Take back the abandoned batches, and give their number.

    The transaction must be `Store.write(alone=True)`, so that none of them is renewed or finished
    meanwhile.
    """
    causes = abandoned(connection, is_dead)
    query = batches.select().where(batches.c.state == "claimed", batches.c.token.in_(causes))
    for row in connection.execute(query).all():
        _take_back(connection, row, causes[row.token])
    return len(causes)


def _take_back(connection: sa.Connection, row: Any, cause: str) -> None:
    """Count a loss. The batch is queued again, or in the end split into single runs, or failed."""
    losses, this = row.losses + 1, batches.c.id == row.id
    single = (row.first_scenario, row.first_setup) == (row.last_scenario, row.last_setup)
    if losses < (LOSSES_TO_FAIL if single else LOSSES_TO_SPLIT):
        connection.execute(
            batches.update().where(this).values(state="waiting", token=None, losses=losses)
        )
        return
    connection.execute(batches.delete().where(this))
    missing = [numbers for same in _missing(connection, row)[0].values() for numbers in same]
    if not single:
        spans = [Span(scenario, scenario, setup, setup) for scenario, setup in missing]
        add_batches(connection, row.study_id, spans, row.heuristic_id, losses)
    elif missing:
        failure = Failure(losses, f"Each time it was tried, {cause}.")
        _fail(connection, row, {missing[0]: failure}, row.host)
