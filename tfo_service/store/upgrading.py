"""Making and upgrading the schema."""

from importlib.resources import files

import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from tfo_service.errors import TfoError
from tfo_service.store.views import create_views, drop_views


def migrate(connection: sa.Connection, *, has_views: bool) -> None:
    """Run the migrations in the caller's transaction. `Store.upgrade` takes the locks."""
    if has_views:
        drop_views(connection)
    command.upgrade(alembic_config(connection), "head")
    create_views(connection)
    # Foreign keys are off while SQLite is migrated, so they are checked here instead.
    if connection.dialect.name == "sqlite":
        broken = connection.exec_driver_sql("PRAGMA foreign_key_check").all()
        if tables := sorted({row[0] for row in broken if row[0].startswith("tfo_")}):
            raise TfoError(
                f"Nothing was upgraded: rows of {', '.join(tables)} would lack a parent."
            )


def alembic_config(connection: sa.Connection) -> Config:
    """Alembic's settings. It gets the connection, never the URL with its password."""
    config = Config(attributes={"connection": connection})
    folder = str(files("tfo_service.migrations"))
    # Alembic's options treat % as the start of a substitution.
    config.set_main_option("script_location", folder.replace("%", "%%"))
    return config
