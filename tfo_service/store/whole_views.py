"""Any of the views, by its name."""

from itertools import chain

import sqlalchemy as sa

from tfo_service.errors import InputError, suggest
from tfo_service.store import names
from tfo_service.store.queries import Table, study_view
from tfo_service.store.schema import Time, studies

VIEWS = "summary", "static_comparison", "run_results", "tanker_results", "study_progress"


def view_rows(connection: sa.Connection, view: str, name: str | None) -> Table:
    """Of one study, or else of all, oldest first. They come as they are read."""
    if view not in VIEWS:
        raise InputError(f'There is no view "{view}". {suggest(view, VIEWS)}')
    columns = list(connection.exec_driver_sql(f"SELECT * FROM {view} WHERE 1 = 0").keys())
    wanted = names.all_names(connection, studies) if name is None else [name]
    if view != "study_progress":
        return Table(
            columns, chain.from_iterable(study_view(connection, view, n).rows for n in wanted)
        )
    table = sa.table(view, *(sa.column(c, Time() if c.endswith("_at") else None) for c in columns))
    query = table.select().join(studies, studies.c.name == table.c.study).order_by(studies.c.id)
    if name is not None:
        query = query.where(studies.c.id == names.study_id(connection, name))
    return Table(columns, connection.execute(query))
