"""A database that is made on first use, against one that has been through every migration."""

import sqlalchemy as sa

from tfo_service.store.connection import Store

PARTS = "pk_constraint", "foreign_keys", "indexes", "unique_constraints", "check_constraints"


def described(store):
    inspector = sa.inspect(store.engine)
    found = {view: inspector.get_view_definition(view) for view in inspector.get_view_names()}
    for (_, table), columns in inspector.get_multi_columns().items():
        found[table, "columns"] = repr(columns)
        for part in PARTS:
            own = getattr(inspector, f"get_{part}")(table)
            found[table, part] = sorted(map(repr, own)) if isinstance(own, list) else own
        if store.path:
            found[table, "options"] = inspector.get_table_options(table)
        with store.read() as connection:
            rows = connection.exec_driver_sql(f"SELECT * FROM {table}").all()
        found[table, "rows"] = [len(row.uuid) for row in rows] if table == "tfo_identity" else rows
    return found


def test_new_database_is_as_the_migrations_leave_one(anyone, postgres):
    blank = postgres.new_database() if "://" in anyone.database else f"{anyone.database}2"
    with Store.open(anyone.database) as created, Store(blank) as migrated:
        migrated.upgrade()
        assert described(created) == described(migrated)
