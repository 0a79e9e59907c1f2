"""Scenario tables."""

import json
import textwrap
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Style, Yes
from tfo_service.cli.output import confirm, print_table
from tfo_service.cli.plain_help import Commands
from tfo_service.errors import InputError
from tfo_service.library.messages import tell
from tfo_service.reporting.files import check_target, write_table

app = Commands(help="Import, list, show, export and delete scenario sets.", no_args_is_help=True)


class Decimal(StrEnum):
    point = "point"
    comma = "comma"


@app.command("import")
def import_(
    file: Annotated[
        Path, typer.Argument(help="A CSV, TSV or xlsx file, with a row for each tanker.")
    ],
    name: Annotated[
        str | None,
        typer.Option(
            metavar="SET", help="The name to store it under. It is the file's by default."
        ),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet to read, if several hold a table.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's code page, such as cp1250.")
    ] = None,
    decimal: Annotated[
        Decimal | None, typer.Option(help="The decimal mark, if the file does not make it clear.")
    ] = None,
    db: Db = "",
) -> None:
    """Store a scenario table as a named set."""
    mark: Any = decimal and decimal.value
    tfo.Database(db).import_scenarios(file, name=name, sheet=sheet, encoding=encoding, decimal=mark)


@app.command("list")
def list_(style: Format = Style.table, db: Db = "") -> None:
    """List the scenario sets, and whether each is usable on the line, at sea or both."""
    from tfo_service.library import scenario_sets
    from tfo_service.library.access import Access

    print_table(*scenario_sets.listed_sets(Access(db)), style)


@app.command()
def show(
    name: Annotated[str, typer.Argument(help="The name of a set.")],
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Show where a set came from. For AIS traffic, that includes the files, route and settings."""
    facts = tfo.Database(db).scenario_set(name)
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
    name: Annotated[str, typer.Argument(help="The name of a set, or else of a study.")],
    file: Annotated[
        Path | None, typer.Argument(help="The .csv file to write. Leave it out to print the table.")
    ] = None,
    style: Format = Style.csv,
    db: Db = "",
) -> None:
    """Write a set's or a study's tankers as a table. AIS traffic gets a row for each hour."""
    from tfo_service.library import scenario_sets
    from tfo_service.library.access import Access

    if file is not None:
        check_target(file, ".csv")
        if style is not Style.csv:
            raise InputError("--format is for standard output; a file is always CSV.")
    with scenario_sets.exported(Access(db), name) as (columns, rows):
        if file is None:
            print_table(columns, rows, style)
        else:
            write_table(file, columns, rows)
            tell(f"Wrote {file}.")


@app.command()
def delete(
    name: Annotated[str, typer.Argument(help="The name of a set.")], yes: Yes = False, db: Db = ""
) -> None:
    """Delete a set. Studies that were made from it keep their scenarios."""
    database = tfo.Database(db)
    name = database.scenario_set(name)["name"]
    if not yes:
        confirm(f'Delete the scenario set "{name}"?')
    database.delete_scenario_set(name)
