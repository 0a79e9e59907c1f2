"""How far studies have come, what has failed, and which workers are alive."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from tfo_service.errors import TfoError
from tfo_service.store.batch import PLANNING
from tfo_service.store.connection import clock, lease_end, now
from tfo_service.store.schema import (
    Time,
    batches,
    failures,
    identity,
    setups,
    studies,
    study_scenarios,
    study_setups,
    workers,
)

ENDED = ("done", "failed", "paused", "cancelled")
"""The states in which no more work is taken up."""
_RATE_WINDOW = timedelta(seconds=60)
_VIEW = sa.table(
    "study_progress",
    *map(sa.column, ("study", "state", "total", "done", "failed", "owner", "priority")),
    sa.column("created_at", Time),
    *map(sa.column, ("sweep", "scores_done", "scores_left", "scores_failed", "stop_reason")),
)
_COUNT_WORKERS = sa.select(sa.func.count()).select_from(workers)
_STATES = "running", "queued", "interrupted", "paused", "cancelled", "failed", "done"


@dataclass(frozen=True)
class Progress:
    """How far a study has come. For a sweep, the counts are sums over its studies."""

    study: str
    """The study's name."""
    state: str
    """One of "running", "queued", "interrupted", "paused", "cancelled", "failed" and "done".

    A queued study waits for workers. An interrupted one has work left, but is neither running nor
    submitted. A failed one has tried all its runs, and some of them failed.
    """
    total: int
    """The number of runs in the study."""
    done: int
    """The number of those runs that are stored."""
    failed: int
    """The number of those runs that have failed."""
    owner: str
    """Who stored the study."""
    priority: int
    """Workers take the studies with the highest priority first."""
    runs_per_second: float | None
    """The rate over about the last minute.

    It is None unless the study is running or queued, and has finished a batch in that time.
    """
    seconds_left: float | None
    """The seconds that the remaining runs would take at that rate, or None with no rate."""
    created_at: datetime
    """When the study was first stored."""
    sweep: str | None
    """The name of the sweep that it is part of, if any."""
    scores_done: int
    """How often one of your own heuristics has scored one of its runs."""
    scores_left: int
    """How many such scores its stored runs are waiting for."""
    scores_failed: int
    """How many such scores have failed. That does not keep a study from being done."""
    stop_reason: str | None
    """For a study with `[stop]`: "precise" or "count" once it has ended, and "pending" before."""


def progress_of(connection: sa.Connection, name: str | None = None) -> list[Progress]:
    """The progress of the named study, if it exists, or with no name of all, oldest first."""
    query = sa.select(_VIEW, studies.c.id).join_from(
        _VIEW, studies, studies.c.name == _VIEW.c.study
    )
    if name is not None:
        query = query.where(_VIEW.c.study == name)
    found = []
    for row in connection.execute(query.order_by(studies.c.id)).all():
        rate = _rate(connection, row.id) if row.state in ("running", "queued") else None
        left = (row.total - row.done - row.failed) / rate if rate else None
        values = dict(zip(_VIEW.c.keys(), row, strict=False))
        found.append(Progress(**values, runs_per_second=rate, seconds_left=left))
    return found


def together(name: str, studies: Sequence[Progress]) -> Progress:
    """The progress of a sweep from that of its studies, with the state of the least far on."""
    if len(studies) == 1:
        return replace(studies[0], study=name)
    counts = "total", "done", "failed", "scores_done", "scores_left", "scores_failed"
    sums: dict[str, Any] = {
        count: sum(getattr(study, count) for study in studies) for count in counts
    }
    rate = sum(study.runs_per_second or 0 for study in studies) or None
    reasons = {study.stop_reason for study in studies}
    return replace(
        min(studies, key=lambda study: study.created_at),
        **sums,
        study=name,
        state=min((study.state for study in studies), key=_STATES.index),
        runs_per_second=rate,
        seconds_left=rate and (sums["total"] - sums["done"] - sums["failed"]) / rate,
        stop_reason=next((r for r in ("pending", "count", "precise") if r in reasons), None),
    )


def progress_by_id(connection: sa.Connection, study_id: int, known_as: str = "") -> Progress:
    """The progress of one study. Raises `TfoError` if it has been deleted.

    A failover may lose a new study and give its id to another, which the name then shows.
    """
    name = connection.scalar(sa.select(studies.c.name).where(studies.c.id == study_id))
    if name is None or known_as not in ("", name):
        raise TfoError("The study has been deleted.")
    return progress_of(connection, name)[0]


def _rate(connection: sa.Connection, study_id: int) -> float | None:
    """Runs a second over the last minute, or since the last batch began if that is longer ago."""
    moment = now(connection)
    finished = (batches.c.study_id == study_id) & (batches.c.finished_at >= moment - _RATE_WINDOW)
    finished &= batches.c.heuristic_id == PLANNING
    recent = batches.c.claimed_at >= moment - 10 * _RATE_WINDOW
    columns = (
        sa.func.sum(batches.c.computed),
        sa.func.min(batches.c.claimed_at),
        sa.func.max(batches.c.finished_at),
    )
    computed, began, ended = connection.execute(sa.select(*columns).where(finished, recent)).one()
    return computed / (ended - began).total_seconds() if computed and ended > began else None


def failures_of(
    connection: sa.Connection,
    study_ids: Collection[int] | None,
    limit: int | None,
    heuristic_ids: Collection[int] | None = None,
) -> sa.CursorResult[Any]:
    """The failed runs and scores of these studies and heuristics, or with None of all."""
    member, cell = study_scenarios.c, study_setups.c
    query = (
        sa.select(
            studies.c.name.label("study"),
            cell.label.label("configuration"),
            setups.c.tugs,
            member.label.label("scenario"),
            *failures.c["attempts", "error", "host", "failed_at"],
            cell.fleet,
        )
        .join_from(failures, studies)
        .join(
            study_scenarios,
            (member.study_id == studies.c.id) & (member.number == failures.c.scenario_number),
        )
        .join(
            study_setups, (cell.study_id == studies.c.id) & (cell.number == failures.c.setup_number)
        )
        .join(setups, setups.c.id == cell.setup_id)
        .order_by(*failures.primary_key)
        .limit(limit)
    )
    for column, ids in (studies.c.id, study_ids), (failures.c.heuristic_id, heuristic_ids):
        query = query if ids is None else query.where(column.in_(ids))
    return connection.execute(query)


def live_workers(connection: sa.Connection) -> sa.CursorResult[Any]:
    """The workers whose last report has not run out yet."""
    columns = workers.c.name.label("worker"), *workers.c["concurrency", "program_version", "note"]
    alive = workers.c.alive_until > now(connection)
    return connection.execute(sa.select(*columns).where(alive).order_by(workers.c.name))


def report_worker(connection: sa.Connection, **worker: Any) -> int:
    """Record that a worker is alive, which holds for a lease. Gives the number of workers."""
    count, moment = connection.execute(_COUNT_WORKERS.add_columns(clock(connection))).one()
    row = {**worker, "alive_until": lease_end(connection, moment)}
    own = workers.update().filter_by(host=worker["host"], process=worker["process"])
    if is_new := not connection.execute(own, row).rowcount:
        connection.execute(workers.insert(), row)
    return int(count) + is_new


def forget_worker(connection: sa.Connection, host: str, process: str) -> None:
    connection.execute(workers.delete().where(workers.c.host == host, workers.c.process == process))


def dead_workers(
    connection: sa.Connection, host: str, is_dead: Callable[[Any], bool]
) -> list[tuple[str, str]]:
    """The host and the process of each worker whose report has run out, or that has died.

    `is_dead` takes a row with this `host` and a process.
    """
    is_late = workers.c.alive_until < clock(connection)
    query = sa.select(*workers.primary_key, is_late).where(is_late | (workers.c.host == host))
    found = connection.execute(query.order_by(*workers.primary_key))
    return [(row.host, row.process) for row in found if row[-1] or is_dead(row)]


def database_uuid(connection: sa.Connection) -> str:
    """The id that tells this database from all others, whatever address it is reached by."""
    return str(connection.scalar(identity.select()))
