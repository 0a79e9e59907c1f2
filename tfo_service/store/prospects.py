"""Which submitted studies have work in prospect, or had some lately."""

from datetime import datetime

import sqlalchemy as sa

from tfo_service.store.connection import now
from tfo_service.store.outlines import Edition
from tfo_service.store.schema import batches, studies

IS_OFFERED = studies.c.submitted & (studies.c.control == "active") & studies.c.name.is_not(None)
"""Of a study: workers may take its batches."""

_OWN = batches.c.study_id == studies.c.id
LAST_CLAIM = sa.select(sa.func.max(batches.c.claimed_at)).where(_OWN).scalar_subquery()
"""Of a study: when a batch of it was last claimed, or NULL."""


def has_batch_in(*states: str) -> sa.ColumnElement[bool]:
    """Of a study: it has a batch in one of these states."""
    # With EXISTS, or without the order, PostgreSQL may read every batch in place of the index.
    first = sa.select(batches.c.id).where(_OWN).order_by(batches.c.first_scenario).limit(1)
    return sa.or_(*(first.filter_by(state=s).scalar_subquery().is_not(None) for s in states))


def _offered(connection: sa.Connection, which: sa.ColumnElement[bool]) -> list[Edition]:
    query = sa.select(*studies.c["id", "edition"]).where(IS_OFFERED, which)
    return [Edition(*row) for row in connection.execute(query)]


def with_waiting_batch(connection: sa.Connection) -> list[Edition]:
    return _offered(connection, has_batch_in("waiting"))


def under_way(connection: sa.Connection) -> list[Edition]:
    """The offered studies that someone is computing, cutting, deciding on or growing."""
    is_held = studies.c.held_until >= now(connection)
    return _offered(connection, is_held | has_batch_in("claimed", "uncut"))


def last_claims(connection: sa.Connection, since: datetime) -> list[tuple[Edition, datetime]]:
    """The offered studies with a claim since then, each with its last one's time, latest first."""
    query = sa.select(studies.c.id, studies.c.edition, LAST_CLAIM).where(since < LAST_CLAIM)
    rows = connection.execute(query.where(IS_OFFERED).order_by(LAST_CLAIM.desc()))
    return [(Edition(id_, token), at) for id_, token, at in rows]


def study_name(connection: sa.Connection, study_id: int) -> str | None:
    """None if the study has been deleted."""
    name: str | None = connection.scalar(sa.select(studies.c.name).filter_by(id=study_id))
    return name
