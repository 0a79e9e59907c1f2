"""Named sets of scenarios: storing, describing, exporting and deleting them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

from tfo_service.core.rows import Table
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError, suggest
from tfo_service.library.access import Access
from tfo_service.library.messages import inform
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.scenarios import add_set, delete_set, list_sets, members, set_traffic
from tfo_service.store.sweeps import sweep_named


def store_set(
    access: Access,
    name: str,
    content: Sequence[tuple[str, Any]],
    source: str,
    ais: Mapping[str, Any] | None = None,
) -> None:
    """Store scenarios of the line under a name, and say so."""
    from tfo_service.line.problem import LINE

    rows = [(label, LINE.to_rows(scenario)) for label, scenario in content]
    with Store.open(access.location) as store, store.write(catalogue=True) as connection:
        is_new = add_set(connection, name, rows, source, ais=ais)
    tankers = sum(len(scenario.tankers) for _, scenario in rows)
    inform(
        f'"{name}" is stored{"" if is_new else " already"}. '
        f"Scenarios: {len(rows):,}. Tankers: {tankers:,}.\n"
        f'To run it, put set = "{name}" as the only line under [scenarios] in a study file.'
    )


def listed_sets(access: Access) -> Table:
    """A row for each set."""
    with access.read() as connection:
        return Table.fetched(list_sets(connection))


def set_origin(access: Access, name: str) -> dict[str, Any]:
    """Its row of the list, and for recorded traffic the files, the route and the settings."""
    name = clean_label(name, "The name")
    with access.read() as connection:
        ais = set_traffic(connection, names.set_id(connection, name)).get("ais", {})
        return {**next(r for r in list_sets(connection).mappings() if r["name"] == name), **ais}


@contextmanager
def exported(access: Access, name: str) -> Iterator[Table]:
    """The scenarios of a set, or else of a study or a sweep. The rows come as they are read."""
    from tfo_service.line.problem import LINE
    from tfo_service.traffic.tabulating import scenario_table

    name = clean_label(name, "The name")
    with access.read() as connection:
        sets, studies = (
            names.all_names(connection, schema.scenario_sets),
            names.study_names(connection),
        )

        def table_of(owner_id: int, table: sa.Table) -> Table:
            stored = members(connection, table, owner_id)
            return Table(*scenario_table((label, LINE.from_rows(s)) for label, s in stored))

        if name in sets:
            yield table_of(names.set_id(connection, name), schema.set_scenarios)
        elif name in studies:
            yield sweep_named(connection, name).stacked(
                lambda study: table_of(names.study_id(connection, study), schema.study_scenarios)
            )
        else:
            hint = suggest(name, [*sets, *studies])
            raise InputError(f'The database has no set or study "{name}". {hint}')


def remove_set(access: Access, name: str) -> None:
    """Studies that were made from it keep their scenarios."""
    name = clean_label(name, "The name")
    access.ask(names.set_id, name)  # so that a wrong name makes no file
    with Store.open(access.location) as store, store.write(catalogue=True) as connection:
        delete_set(connection, names.set_id(connection, name))
    inform(f'Deleted "{name}".')
