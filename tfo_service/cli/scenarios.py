"""Scenario tables."""

import json
import textwrap
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tfo_service.cli.files import write_table
from tfo_service.cli.options import Db, Format, Style, Yes
from tfo_service.cli.output import confirm, print_table, tell
from tfo_service.errors import InputError, suggest
from tfo_service.text import clean_label, printable
from tfo_service.writing import check_target

app = typer.Typer(help="Import, list, show, export and delete scenario sets.", no_args_is_help=True)


class Decimal(StrEnum):
    point = "point"
    comma = "comma"


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx, with one row a tanker.")],
    name: Annotated[str | None, typer.Option(help="The set's name; the file's by default.")] = None,
    sheet: Annotated[str | None, typer.Option(help="If several sheets hold a table.")] = None,
    encoding: Annotated[str | None, typer.Option(help="A code page, such as cp1250.")] = None,
    decimal: Annotated[Decimal | None, typer.Option(help="If the file does not show.")] = None,
    db: Db = "",
) -> None:
    """Store a scenario table as a named set."""
    from tfo_service.store.database import Database
    from tfo_service.store.scenarios import add_set
    from tfo_service.traffic.table import read_table

    name = clean_label(file.stem if name is None else name, "The set's name")
    content = read_table(
        file,
        tell,
        encoding=encoding,
        sheet=sheet,
        decimal=None if decimal is None else "." if decimal is Decimal.point else ",",
    )
    with Database.open(db) as database, database.write(catalogue=True) as connection:
        is_new = add_set(connection, name, content, printable(file.name))
    tankers = sum(len(scenario.tankers) for _, scenario in content)
    tell(
        f'"{name}" is stored{"" if is_new else " already"}. '
        f"Scenarios: {len(content):,}. Tankers: {tankers:,}."
    )


@app.command("list")
def list_(style: Format = Style.table, db: Db = "") -> None:
    """List the scenario sets."""
    from tfo_service.store.database import reading
    from tfo_service.store.queries import Table
    from tfo_service.store.scenarios import list_sets

    with reading(db) as connection:
        print_table(*Table.of(list_sets(connection)), style)


@app.command()
def show(
    name: Annotated[str, typer.Argument(help="A set.")], style: Format = Style.table, db: Db = ""
) -> None:
    """Show where a set came from: for recorded traffic, the files, route and settings."""
    from tfo_service.store import names
    from tfo_service.store.database import reading
    from tfo_service.store.scenarios import list_sets, set_traffic

    name = clean_label(name, "The name")
    with reading(db) as connection:
        ais = set_traffic(connection, names.set_id(connection, name)).get("ais", {})
        facts = {**next(r for r in list_sets(connection).mappings() if r["name"] == name), **ais}
    if style is Style.json:
        print_table(list(facts), [list(facts.values())], style)
        return
    texts = {
        k: json.dumps(v, ensure_ascii=False) if isinstance(v, list | dict) else v
        for k, v in facts.items()
    }
    if style is Style.csv:
        print_table(list(texts), [list(texts.values())], style)
        return
    rows = [
        ("" if number else key, line)
        for key, value in texts.items()
        if value is not None
        for number, line in enumerate(textwrap.wrap(str(value), 60, max_lines=8))
    ]
    print_table(("item", "value"), rows, style)


@app.command()
def export(
    name: Annotated[str, typer.Argument(help="A set, or else a study.")],
    file: Annotated[Path | None, typer.Argument(help="A .csv file; or standard output.")] = None,
    style: Format = Style.csv,
    db: Db = "",
) -> None:
    """Write a set's or a study's scenarios as a table: to import, or hour by hour if recorded."""
    from tfo_service.store import names, schema
    from tfo_service.store.database import reading
    from tfo_service.store.scenarios import members
    from tfo_service.traffic.table import table_of

    name = clean_label(name, "The name")
    if file is not None:
        check_target(file, ".csv")
        if style is not Style.csv:
            raise InputError("--format is for standard output; a file is always CSV.")
    owners = {schema.scenario_sets: schema.set_scenarios, schema.studies: schema.study_scenarios}
    with reading(db) as connection:
        for owner, table in owners.items():
            if (owner_id := names.find(connection, owner, name)) is not None:
                columns, rows = table_of(members(connection, table, owner_id))
                break
        else:
            known = [other for owner in owners for other in names.all_names(connection, owner)]
            raise InputError(f'The database has no set or study "{name}". {suggest(name, known)}')
        if file is None:
            print_table(columns, rows, style)
        else:
            write_table(file, columns, rows)
            tell(f"Wrote {file}.")


@app.command()
def delete(
    name: Annotated[str, typer.Argument(help="A set.")], yes: Yes = False, db: Db = ""
) -> None:
    """Delete a set. Studies that were made from it keep their scenarios."""
    from tfo_service.store import names
    from tfo_service.store.database import Database, reading
    from tfo_service.store.scenarios import delete_set

    name = clean_label(name, "The name")
    with reading(db) as connection:
        names.set_id(connection, name)
    if not yes:
        confirm(f'Delete the scenario set "{name}"?')
    with Database.open(db) as database, database.write(catalogue=True) as connection:
        delete_set(connection, names.set_id(connection, name))
    tell(f'Deleted "{name}".')
