"""Alembic's entry point. It works inside the transaction of the connection that it is handed."""

from alembic import context

from tfo_service.store.schema import VERSION_TABLE, metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    version_table=VERSION_TABLE,
    render_as_batch=True,
    transactional_ddl=True,
    include_name=lambda name, kind, _: kind != "table" or str(name).startswith("tfo_"),
)
context.run_migrations()
