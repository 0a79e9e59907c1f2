"""Watches and their advice. One process at a time holds a watch, by a token and a lease."""

import uuid
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.rows import Record, Table
from tfo_service.errors import TfoError, UnknownNameError
from tfo_service.store import names
from tfo_service.store.connection import now
from tfo_service.store.queue import Holder
from tfo_service.store.schema import (
    watch_coasts,
    watch_issues,
    watch_memories,
    watch_tankers,
    watch_tugs,
    watches,
)

TUG_COLUMNS, TANKER_COLUMNS = (own.c.keys()[2:] for own in (watch_tugs, watch_tankers))


class LostWatchError(TfoError):
    """The watch is deleted, or another process holds it."""


class Hold(NamedTuple):
    watch_id: int
    token: str


class Issue(NamedTuple):
    """One advice, as it is stored."""

    issued_at: datetime
    reason: str
    configuration: str
    coast: str
    warnings: str
    basis: str
    text: str
    chart: bytes
    tugs: list[Record]
    tankers: list[Record]


class Memory(NamedTuple):
    state: str
    vessels: bytes


def watch_rows(connection: sa.Connection, name: str | None = None) -> Sequence[sa.Row[Any]]:
    """With whether each holds its lease, and the time of its last advice."""
    last = sa.select(sa.func.max(watch_issues.c.issued_at)).filter_by(watch_id=watches.c.id)
    is_leased = sa.func.coalesce(watches.c.alive_until > now(connection), False)
    query = sa.select(watches, is_leased.label("is_leased"), last.scalar_subquery().label("last"))
    query = query if name is None else query.where(watches.c.name == name)
    return connection.execute(query.order_by(watches.c.name)).all()


def take_watch(
    connection: sa.Connection, name: str, feed: str, holder: Holder, old_token: str | None
) -> Hold:
    """Make it, or take it over from `old_token`. Call it within `Store.write(alone=True)`."""
    moment, token = now(connection), uuid.uuid4().hex
    values = {"feed": feed, "token": token, **holder._asdict(), "seen_at": moment}
    found = connection.execute(
        sa.select(watches.c.id, watches.c.token).filter_by(name=name)
    ).first()
    if found is None:
        new = {"name": name, "created_at": moment, "troubles": "", **values}
        return Hold(
            connection.execute(watches.insert().returning(watches.c.id), new).scalar_one(), token
        )
    if found.token != old_token:
        raise LostWatchError(f'Another process has just started the watch "{name}".')
    connection.execute(watches.update().filter_by(id=found.id), values)
    return Hold(found.id, token)


def renew(connection: sa.Connection, hold: Hold, seconds: float | None, troubles: str) -> None:
    """With no seconds, the watch is marked as stopped."""
    moment = now(connection)
    until = None if seconds is None else moment + timedelta(seconds=seconds)
    values = {"seen_at": moment, "alive_until": until, "troubles": troubles}
    own = watches.update().filter_by(id=hold.watch_id, token=hold.token)
    if not connection.execute(own, values).rowcount:
        raise LostWatchError("The watch was deleted, or another process has taken it over.")


def memory_of(connection: sa.Connection, hold: Hold) -> Memory | None:
    query = sa.select(watch_memories.c.state, watch_memories.c.vessels)
    row = connection.execute(query.filter_by(watch_id=hold.watch_id)).first()
    return Memory(row.state, bytes(row.vessels)) if row else None


def remember(connection: sa.Connection, hold: Hold, memory: Memory) -> None:
    connection.execute(watch_memories.delete().filter_by(watch_id=hold.watch_id))
    connection.execute(watch_memories.insert(), {"watch_id": hold.watch_id, **memory._asdict()})


def add_coast(connection: sa.Connection, hold: Hold, digest: str, content: bytes) -> None:
    """Those that no advice uses any more make way for it."""
    own = {"watch_id": hold.watch_id, "digest": digest}
    used = sa.select(watch_issues.c.coast).filter_by(watch_id=hold.watch_id)
    is_spare = watch_coasts.c.digest.not_in(used) | (watch_coasts.c.digest == digest)
    connection.execute(watch_coasts.delete().filter_by(watch_id=hold.watch_id).where(is_spare))
    connection.execute(watch_coasts.insert(), {**own, "content": content})


def add_issue(connection: sa.Connection, hold: Hold, issue: Issue, keep: timedelta) -> None:
    """Unless it is there, as after a commit whose answer was lost. Older than `keep` is deleted."""
    own = {"watch_id": hold.watch_id, "issued_at": issue.issued_at}
    if connection.scalar(sa.select(watch_issues.c.id).filter_by(**own)) is not None:
        return
    values = {**issue._asdict(), **own, "stored_at": now(connection)}
    rows = {watch_tugs: values.pop("tugs"), watch_tankers: values.pop("tankers")}
    issue_id = connection.scalar(watch_issues.insert().returning(watch_issues.c.id), values)
    for table, records in rows.items():
        numbered = [{"issue_id": issue_id, "number": n, **r} for n, r in enumerate(records, 1)]
        if numbered:
            connection.execute(table.insert(), numbered)
    is_old = watch_issues.c.issued_at < issue.issued_at - keep
    connection.execute(watch_issues.delete().filter_by(watch_id=hold.watch_id).where(is_old))


def delete_watch(connection: sa.Connection, name: str) -> None:
    connection.execute(watches.delete().filter_by(name=name))


def issue_at(connection: sa.Connection, name: str, moment: datetime | None) -> Issue | None:
    """The advice that stood at that time, or else the latest. None if there is none at all."""
    query = sa.select(watch_issues).filter_by(watch_id=names.watch_id(connection, name))
    times = watch_issues.c.issued_at
    before = query if moment is None else query.where(times <= moment)
    if (row := connection.execute(before.order_by(times.desc()).limit(1)).first()) is None:
        if first := connection.execute(query.order_by(times).limit(1)).first():
            when = f"{first.issued_at:%Y-%m-%d %H:%M:%S} UTC"
            raise UnknownNameError(f'The oldest advice that "{name}" keeps is of {when}.')
        return None

    def records(table: sa.Table) -> list[Record]:
        own = sa.select(*list(table.c)[2:]).filter_by(issue_id=row.id).order_by(table.c.number)
        return list(map(dict, connection.execute(own).mappings()))

    values = (getattr(row, key) for key in Issue._fields[:-2])
    return Issue._make([*values, records(watch_tugs), records(watch_tankers)])


def issue_times(
    connection: sa.Connection, name: str, around: datetime | None = None, count: int | None = None
) -> Table:
    """The newest first: all, or so many up to a time and as many after it."""
    issues, tankers = watch_issues.c, watch_tankers.c

    def of_tankers(value: Any) -> Any:
        return sa.select(value).where(tankers.issue_id == issues.id).scalar_subquery()

    query = sa.select(
        issues.issued_at,
        issues.reason,
        of_tankers(sa.func.count()).label("tankers"),
        of_tankers(sa.func.count().filter(tankers.adrift)).label("adrift"),
        of_tankers(sa.func.max(tankers.groundings)).label("highest_chance"),
    ).where(issues.watch_id == names.watch_id(connection, name))
    earlier = query if around is None else query.where(issues.issued_at <= around)
    table = Table.fetched(
        connection.execute(earlier.order_by(issues.issued_at.desc()).limit(count))
    )
    if around is None:
        return table
    later = query.where(issues.issued_at > around).order_by(issues.issued_at).limit(count)
    return Table(table.columns, [*reversed(connection.execute(later).all()), *table.rows])


def coast_of(connection: sa.Connection, name: str, digest: str) -> bytes:
    own = {"watch_id": names.watch_id(connection, name), "digest": digest}
    if (content := connection.scalar(sa.select(watch_coasts.c.content).filter_by(**own))) is None:
        raise UnknownNameError(f'The watch "{name}" has no such coast.')
    return bytes(content)
