"""Copying a watch into another database, where it arrives as one that has stopped."""

import uuid
from collections.abc import Callable
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from tfo_service.store.connection import Store
from tfo_service.store.schema import (
    watch_coasts,
    watch_issues,
    watch_memories,
    watch_tankers,
    watch_tugs,
    watches,
)
from tfo_service.store.watches import watch_rows

_AT_ONCE = 50
_COPIED = "it was copied from another database"


def copy_watch(
    origin: sa.Connection, watch: sa.Row[Any], target: Store, name: str, show: Callable[..., None]
) -> bool:
    """Tells whether it could: the name must be free, or that of an earlier copy or the original."""
    theirs = _stored_times(origin, watch.id)
    state = {key: getattr(watch, key) for key in ("feed", "host", "process", "seen_at")}
    state |= {"token": uuid.uuid4().hex, "troubles": _COPIED, "alive_until": None}
    with target.write(alone=True) as connection:
        if not watch_rows(connection, name):
            new = {**state, "name": name, "created_at": watch.created_at}
            connection.execute(watches.insert(), new)
        (there,) = watch_rows(connection, name)
        ours = _stored_times(connection, there.id)
    have_parted = any(ours.get(time, stored) != stored for time, stored in theirs.items())
    if there.created_at != watch.created_at or have_parted:
        return False
    missing = sorted(theirs.keys() - ours.keys())
    for start in range(0, len(missing), _AT_ONCE):
        with target.write(catalogue=True) as connection:  # another merge may be at them too
            some = missing[start : start + _AT_ONCE]
            times = set(some) - _stored_times(connection, there.id, (some[0], some[-1])).keys()
            _copy_issues(origin, watch.id, times, connection, there.id)
        show(min(start + _AT_ONCE, len(missing)), len(missing), things="pieces of advice")
    with target.write(alone=True) as connection:
        is_behind = watches.c.seen_at <= watch.seen_at
        behind = watches.update().filter_by(id=there.id, token=there.token).where(is_behind)
        if not there.is_leased and connection.execute(behind, state).rowcount:
            connection.execute(watch_memories.delete().filter_by(watch_id=there.id))
            for row in origin.execute(watch_memories.select().filter_by(watch_id=watch.id)):
                connection.execute(watch_memories.insert(), row._asdict() | {"watch_id": there.id})
    return True


def _stored_times(
    connection: sa.Connection, watch_id: int, between: tuple[datetime, datetime] | None = None
) -> dict[datetime, datetime]:
    query = sa.select(watch_issues.c.issued_at, watch_issues.c.stored_at)
    query = query.where(watch_issues.c.issued_at.between(*between)) if between else query
    rows = connection.execute(query.filter_by(watch_id=watch_id))
    return {row.issued_at: row.stored_at for row in rows}


def _copy_issues(
    origin: sa.Connection, old_id: int, times: set[datetime], target: sa.Connection, new_id: int
) -> None:
    is_wanted = (watch_issues.c.watch_id == old_id) & watch_issues.c.issued_at.in_(times)
    # The details are read first, since an advice that is still there afterwards had them all.
    details = {
        table: origin.execute(sa.select(table).join(watch_issues).where(is_wanted)).all()
        for table in (watch_tugs, watch_tankers)
    }
    ids, coasts = {}, set()
    for row in origin.execute(watch_issues.select().where(is_wanted)).all():
        values = row._asdict() | {"watch_id": new_id}
        del values["id"]
        ids[row.id] = target.scalar(watch_issues.insert().returning(watch_issues.c.id), values)
        coasts.add(row.coast)
    for table, rows in details.items():
        if new := [r._asdict() | {"issue_id": ids[r.issue_id]} for r in rows if r.issue_id in ids]:
            target.execute(table.insert(), new)
    coasts -= set(target.scalars(sa.select(watch_coasts.c.digest).filter_by(watch_id=new_id)))
    lacking = watch_coasts.select().filter_by(watch_id=old_id)
    for row in origin.execute(lacking.where(watch_coasts.c.digest.in_(coasts))):
        target.execute(watch_coasts.insert(), row._asdict() | {"watch_id": new_id})
