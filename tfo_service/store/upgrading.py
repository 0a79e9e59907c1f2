"""Making and upgrading the schema."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory

from tfo_service.errors import TfoError
from tfo_service.store.schema import metadata
from tfo_service.store.views import create_views, drop_views


def migrate(
    connection: sa.Connection, before: str | None, show: Callable[[int, int], None]
) -> None:
    """Run the migrations after this revision, in the transaction that `Store.upgrade` has begun.

    `show` is told how many steps are done, of how many.
    """
    config = alembic_config(connection)
    scripts = ScriptDirectory.from_config(config).iterate_revisions("head", before or "base")
    steps = [partial(command.upgrade, config, script.revision) for script in scripts][::-1]
    # Foreign keys are off while SQLite is migrated, so they are checked here instead.
    if connection.dialect.name == "sqlite":
        steps += [partial(_check_parents, connection, table) for table in metadata.tables]
    if before:
        drop_views(connection)
    for done, step in enumerate(steps):
        show(done, len(steps))
        step()
    create_views(connection)
    show(len(steps), len(steps))


def _check_parents(connection: sa.Connection, table: str) -> None:
    if connection.exec_driver_sql(f"PRAGMA foreign_key_check({table})").first():
        raise TfoError(f"Nothing was upgraded: rows of {table} would lack a parent.")


def alembic_config(connection: sa.Connection) -> Config:
    """Alembic's settings. It gets the connection, never the URL with its password."""
    config = Config(attributes={"connection": connection})
    folder = str(files("tfo_service.migrations"))
    # Alembic's options treat % as the start of a substitution.
    config.set_main_option("script_location", folder.replace("%", "%%"))
    return config
