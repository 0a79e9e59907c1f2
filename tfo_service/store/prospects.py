"""Which submitted studies have work in prospect, or had some lately."""

from datetime import datetime

import sqlalchemy as sa

from tfo_service.store.schema import batches, studies

UNCLAIMED = ("waiting", "uncut")
"""The states of work that nobody has taken yet."""

_IS_OFFERED = studies.c.submitted & (studies.c.control == "active") & studies.c.name.is_not(None)


def offered_with_batch(connection: sa.Connection, *states: str) -> list[int]:
    """The submitted and active studies that have a batch in one of these states."""
    own = batches.c.study_id == studies.c.id
    # Not EXISTS, which PostgreSQL may answer by reading every batch.
    one = sa.select(batches.c.id).where(own, batches.c.state.in_(states)).limit(1)
    query = sa.select(studies.c.id).where(_IS_OFFERED, one.scalar_subquery().is_not(None))
    return list(connection.scalars(query))


def last_claims(connection: sa.Connection, since: datetime) -> list[tuple[int, datetime]]:
    """Such studies with a claim since then, each with the time of its last one, latest first."""
    own = batches.c.study_id == studies.c.id
    last = sa.select(sa.func.max(batches.c.claimed_at)).where(own).scalar_subquery()
    query = sa.select(studies.c.id, last).where(_IS_OFFERED, last > since).order_by(last.desc())
    return [(study_id, moment) for study_id, moment in connection.execute(query)]


def study_name(connection: sa.Connection, study_id: int) -> str | None:
    """None if the study has been deleted."""
    name: str | None = connection.scalar(sa.select(studies.c.name).filter_by(id=study_id))
    return name
