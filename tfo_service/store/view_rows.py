"""The rows of the public views, in the order of the study's own labels."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

import sqlalchemy as sa

from tfo_service.core.rows import Table, records_of
from tfo_service.errors import InputError, suggest
from tfo_service.store import names
from tfo_service.store.schema import Time, studies, study_setups
from tfo_service.store.sweeps import sweep_named

_CELL = "configuration", "tugs", "fleet"
ORDERS: dict[str, tuple[str, ...]] = {
    "summary": _CELL,
    "run_results": ("scenario_number", *_CELL),
    "tanker_results": ("scenario_number", *_CELL, "tanker_number"),
    "static_comparison": (*_CELL, "metric"),
    "score_summary": ("metric", *_CELL),
    "run_scores": ("scenario_number", *_CELL, "metric"),
    "tanker_scores": ("scenario_number", *_CELL, "tanker_number", "metric"),
}
"""The views of results, with the order of a study's rows."""
_OTHERS: dict[str, tuple[str, ...]] = {"study_progress": (), "sweep_values": ("parameter",)}
VIEWS = *ORDERS, *_OTHERS


def view_rows(
    connection: sa.Connection, view: str, name: str | None, metrics: Sequence[str] = ()
) -> Table:
    """A view's rows for one study or sweep, or with no name for all studies, oldest first.

    The rows come as they are read, so use them before the transaction ends. `metrics` picks among
    the rows of a view that has a score's name in each.
    """
    if view not in VIEWS:
        raise InputError(f'There is no view "{view}". {suggest(view, VIEWS)}')
    rows_of = partial(_study_view, connection, view, metrics=metrics)
    if name is not None and view in ORDERS:
        return sweep_named(connection, name).stacked(rows_of)
    wanted = sweep_named(connection, name).studies if name else names.all_names(connection, studies)
    columns = _table_of(connection, view).c.keys()
    return Table(columns, chain.from_iterable(rows_of(study).rows for study in wanted))


def _study_view(
    connection: sa.Connection, view: str, name: str, metrics: Sequence[str] = ()
) -> Table:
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
    places |= {"metric": {m: place for place, m in enumerate(metrics)}} if metrics else {}
    table = _table_of(connection, view)
    # A CASE turns each label into its place in the study, which is not the alphabet's order.
    order = [
        sa.case(places[c], value=table.c[c]) if c in places else table.c[c]
        for c in (ORDERS | _OTHERS)[view]
    ]
    query = table.select().where(table.c.study == name).order_by(*order)
    query = query.where(table.c.metric.in_(metrics)) if metrics else query
    return Table(table.c.keys(), connection.execute(query.execution_options(yield_per=10_000)))


def means_of(connection: sa.Connection, name: str, own: Sequence[str]) -> Table:
    """A study's or a sweep's rows of `summary`, with the mean and error of these scores added."""
    added = [(metric, part) for metric in own for part in ("mean", "se")]

    def of_study(study: str) -> Table:
        scores = records_of(*_study_view(connection, "score_summary", study, own)) if own else []
        found = {(row["configuration"], row["fleet"], row["metric"]): row for row in scores}
        columns, rows = _study_view(connection, "summary", study)
        return Table(
            [*columns, *map("_".join, added)],
            [
                [
                    *row.values(),
                    *(
                        found.get((row["configuration"], row["fleet"], m), {}).get(p)
                        for m, p in added
                    ),
                ]
                for row in records_of(columns, rows)
            ],
        )

    columns, rows = sweep_named(connection, name).stacked(of_study)
    return Table(columns, list(rows))


def _table_of(connection: sa.Connection, view: str) -> sa.TableClause:
    """The view with the columns that the database gives it."""
    columns = list(connection.exec_driver_sql(f"SELECT * FROM {view} WHERE 1 = 0").keys())
    return sa.table(view, *(sa.column(c, Time() if c.endswith("_at") else None) for c in columns))
