"""What is special about PostgreSQL: its addresses, its locks and its connections."""

from typing import Any

import sqlalchemy as sa

from tfo_service.core.addresses import escaped
from tfo_service.errors import InputError

SCHEMES = ("postgres", "postgresql", "postgresql+psycopg", "postgresql+psycopg2")
_QUEUE_LOCK, _CATALOGUE_LOCK = 0x74666F, 0x746670  # "tfo", and one more
_FROZEN_SECONDS = 30

# A server that has gone silent is noticed in about half a minute. The URL can set others.
_TIMEOUTS = {
    "connect_timeout": "10",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "4",
    "application_name": "tfo",
}


def make_engine(location: str) -> sa.Engine:
    """An engine that uses psycopg 3, whichever driver the URL names. It does not connect yet."""
    try:
        url = sa.make_url(escaped(location))
    except (ValueError, sa.exc.ArgumentError):
        raise InputError(
            "The database URL is not of the form postgresql://user:password@host:port/database."
        ) from None
    url = url.set(drivername="postgresql+psycopg", query={**_TIMEOUTS, **url.query})
    engine = sa.create_engine(url, pool_size=1, max_overflow=2, pool_pre_ping=True)

    @sa.event.listens_for(engine, "connect")
    def _configure(connection: Any, _: Any) -> None:
        connection.execute("SET jit = off")  # compiling a view takes longer than reading it
        connection.commit()

    return engine


def lock(connection: sa.Connection, *, alone: bool, catalogue: bool) -> None:
    """Take the locks that `Store.write` describes, until the transaction ends."""
    # The server cuts off a client that freezes in mid-transaction, lest it hold up the others.
    steps = [f"set_config('idle_in_transaction_session_timeout', '{_FROZEN_SECONDS}s', true)"]
    # Always the catalogue's lock before the queue's, so that two writers cannot deadlock on them.
    if catalogue:
        steps.append(f"pg_advisory_xact_lock({_CATALOGUE_LOCK})")
    if alone or not catalogue:
        steps.append(f"pg_advisory_xact_lock{'' if alone else '_shared'}({_QUEUE_LOCK})")
    connection.exec_driver_sql(f"SELECT {', '.join(steps)}")
