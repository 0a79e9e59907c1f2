"""The rows of the public views, in the order of the study's own labels."""

from itertools import chain

import sqlalchemy as sa

from tfo_service.core.rows import Table
from tfo_service.errors import InputError, suggest
from tfo_service.store import names
from tfo_service.store.schema import Time, studies, study_setups

VIEWS = "summary", "static_comparison", "run_results", "tanker_results", "study_progress"


def view_rows(connection: sa.Connection, view: str, name: str | None) -> Table:
    """A view's rows for one study, or with no name for all, oldest first.

    The rows come as they are read, so use them before the transaction ends.
    """
    if view not in VIEWS:
        raise InputError(f'There is no view "{view}". {suggest(view, VIEWS)}')
    table = _table_of(connection, view)
    columns = table.c.keys()
    wanted = names.all_names(connection, studies) if name is None else [name]
    if view != "study_progress":
        return Table(
            columns, chain.from_iterable(study_view(connection, view, n).rows for n in wanted)
        )
    query = table.select().join(studies, studies.c.name == table.c.study).order_by(studies.c.id)
    if name is not None:
        query = query.where(studies.c.id == names.study_id(connection, name))
    return Table(columns, connection.execute(query))


ORDERS = {
    "summary": ("configuration", "tugs", "fleet"),
    "run_results": ("scenario_number", "configuration", "tugs", "fleet"),
    "tanker_results": ("scenario_number", "configuration", "tugs", "fleet", "tanker_number"),
    "static_comparison": ("configuration", "tugs", "fleet", "metric"),
}


def study_view(connection: sa.Connection, view: str, name: str) -> Table:
    """One study's rows, with its labels in its own order. They come as they are read."""
    cells = connection.execute(
        sa.select(study_setups.c.label, study_setups.c.fleet)
        .where(study_setups.c.study_id == names.study_id(connection, name))
        .order_by(study_setups.c.number)
    )
    places = {
        column: {label: place for place, label in enumerate(dict.fromkeys(labels))}
        for column, labels in zip(("configuration", "fleet"), zip(*cells, strict=True), strict=True)
    }
    table = _table_of(connection, view)
    # A CASE turns each label into its place in the study, which is not the alphabet's order.
    order = [
        sa.case(places[c], value=table.c[c]) if c in places else table.c[c] for c in ORDERS[view]
    ]
    query = table.select().where(table.c.study == name).order_by(*order)
    return Table(table.c.keys(), connection.execute(query.execution_options(yield_per=10_000)))


def _table_of(connection: sa.Connection, view: str) -> sa.TableClause:
    """The view with the columns that the database gives it."""
    columns = list(connection.exec_driver_sql(f"SELECT * FROM {view} WHERE 1 = 0").keys())
    return sa.table(view, *(sa.column(c, Time() if c.endswith("_at") else None) for c in columns))
