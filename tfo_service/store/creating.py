"""Making the schema in an empty database as it is declared, which is quicker than migrating."""

import uuid

import sqlalchemy as sa

from tfo_service.store.schema import REVISIONS, VERSION_TABLE, identity, metadata
from tfo_service.store.views import create_views


def create_schema(connection: sa.Connection) -> None:
    """Leave what the migrations would, in the caller's transaction."""
    metadata.create_all(connection, checkfirst=False)
    connection.execute(identity.insert().values(uuid=uuid.uuid4().hex))
    version = sa.Table(  # as Alembic makes it
        VERSION_TABLE,
        sa.MetaData(),
        sa.Column("version_num", sa.String(32), nullable=False),
        sa.PrimaryKeyConstraint("version_num", name=f"{VERSION_TABLE}_pkc"),
    )
    version.create(connection, checkfirst=True)
    connection.execute(version.insert().values(version_num=REVISIONS[-1]))
    create_views(connection)
