"""Named sets of scenarios: storing, describing, exporting and deleting them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import sqlalchemy as sa

from tfo_service.core.problem import ScenarioRows
from tfo_service.core.rows import Table
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError, suggest
from tfo_service.library.access import Access
from tfo_service.library.messages import inform
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.scenarios import members
from tfo_service.store.set_changes import Form, add_set, delete_set
from tfo_service.store.sets import list_sets, set_traffic
from tfo_service.store.sweeps import sweep_named


def store_set(
    access: Access,
    name: str,
    content: Sequence[tuple[str, Any]],
    source: str,
    ais: Mapping[str, Any] | None = None,
    at_sea: Sequence[tuple[str, Any]] = (),
) -> None:
    """Store scenarios under a name, and say so. `at_sea` is a form at sea for those of the line."""
    from tfo_service.line.problem import LINE
    from tfo_service.sea.scenario import SeaScenario

    sea_rows = [(label, scenario.rows) for label, scenario in at_sea]
    if isinstance(content[0][1], SeaScenario):
        rows = sea_rows = [(label, scenario.rows) for label, scenario in content]
    else:
        rows = [(label, LINE.to_rows(scenario)) for label, scenario in content]
    forms = Form.of(rows), Form.of(sea_rows) if sea_rows else None
    with Store.open(access.location) as store:
        is_new, is_added = add_set(store, name, *forms, source, ais=ais)
    state = "" if is_new else " already"
    if is_added and not is_new:
        state += ", and now has the positions that a study at sea needs"
    tankers = sum(len(scenario.tankers) for _, scenario in rows)
    study = "a study file that has a [sea] table" if rows is sea_rows else "a study file"
    inform(
        f'"{name}" is stored{state}. Scenarios: {len(rows):,}. Tankers: {tankers:,}.\n'
        f'To run it, put set = "{name}" as the only line under [scenarios] in {study}.'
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
    from tfo_service.traffic.tabulating import scenario_table

    name, notify = clean_label(name, "The name"), cache(inform)
    with access.read() as connection:
        sets, studies = (
            names.all_names(connection, schema.scenario_sets),
            names.study_names(connection),
        )

        def table_of(owner_id: int, table: sa.Table) -> Table:
            stored = members(connection, table, owner_id)
            return Table(*scenario_table(((label, _scenario(s)) for label, s in stored), notify))

        if name in sets:
            yield table_of(names.set_id(connection, name), schema.set_scenarios)
        elif name in studies:
            yield sweep_named(connection, name).stacked(
                lambda study: table_of(names.study_id(connection, study), schema.study_scenarios)
            )
        else:
            hint = suggest(name, [*sets, *studies])
            raise InputError(f'The database has no set or study "{name}". {hint}')


def _scenario(rows: ScenarioRows) -> Any:
    from tfo_service.line.problem import LINE
    from tfo_service.sea.scenario import SeaScenario

    return SeaScenario.from_rows(rows) if "sea_scenarios" in rows.details else LINE.from_rows(rows)


def remove_set(access: Access, name: str) -> None:
    """Studies that were made from it keep their scenarios."""
    name = clean_label(name, "The name")
    access.ask(names.set_id, name)  # so that a wrong name makes no file
    with Store.open(access.location) as store:
        delete_set(store, name)
    inform(f'Deleted "{name}".')
