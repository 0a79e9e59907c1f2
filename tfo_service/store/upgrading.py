"""Making and upgrading the schema."""

from importlib.resources import files

import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from tfo_service.errors import TfoError
from tfo_service.store import sqlite
from tfo_service.store.database import Database, revision_of
from tfo_service.store.schema import REVISIONS
from tfo_service.store.views import create_views, drop_views


def upgrade(database: Database) -> str | None:
    """Bring the schema up to date, wholly or not at all. Gives the revision that it had."""
    with database.turn_to_write(), database.connect() as connection:
        if database.path:
            sqlite.execute_when_free(connection, "PRAGMA journal_mode = WAL")
            # SQLite alters a table by dropping it, which would cascade to its children.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        try:
            database.begin_write(connection, alone=True, catalogue=True)
            before = revision_of(connection)
            database.refuse_if_newer(before)
            if before != REVISIONS[-1]:
                _migrate(connection, has_views=before is not None)
            connection.commit()
        finally:
            connection.invalidate()  # so that nothing else runs with foreign keys off
    return before


def _migrate(connection: sa.Connection, *, has_views: bool) -> None:
    if has_views:
        drop_views(connection)
    command.upgrade(alembic_config(connection), "head")
    create_views(connection)
    if connection.dialect.name == "sqlite":
        broken = connection.exec_driver_sql("PRAGMA foreign_key_check").all()
        if tables := sorted({row[0] for row in broken if row[0].startswith("tfo_")}):
            raise TfoError(
                f"Nothing was upgraded: rows of {', '.join(tables)} would lack a parent."
            )


def alembic_config(connection: sa.Connection) -> Config:
    """Alembic gets the connection, never the URL with its password."""
    config = Config(attributes={"connection": connection})
    folder = str(files("tfo_service.migrations"))
    config.set_main_option("script_location", folder.replace("%", "%%"))
    return config
