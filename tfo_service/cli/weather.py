"""Weather files, and weather that is stored."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Style, Yes, option
from tfo_service.cli.output import confirm, print_lines, print_table
from tfo_service.cli.plain_help import Commands
from tfo_service.reporting.terminal import cell_text

app = Commands(help="Inspect, import, list and delete weather.", no_args_is_help=True)


class Way(StrEnum):
    cf = "cf"
    proj = "proj"
    latlon = "latlon"


Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...",
        help="Wind, current and waves as NetCDF or GRIB, or as a table for one point.",
    ),
]
Fields = Annotated[
    list[str] | None,
    typer.Option(
        "--field",
        metavar="ROLE=NAME",
        help="A variable that is not recognised, such as wind_east=uwnd. It can be repeated.",
    ),
]
Placement = Annotated[
    Way | None, typer.Option(help="What to trust, if a file places its grid in several ways.")
]
Wind = Annotated[str | None, option("MS,FROM_DEG", "A steady wind, and where it comes from.")]
Current = Annotated[str | None, option("MS,TO_DEG", "A steady current, and where it goes to.")]
Waves = Annotated[
    str | None,
    option(
        "HEIGHT_M[,PERIOD_S]",
        "Steady waves: their significant height and mean period. By default they follow from the "
        "wind.",
    ),
]


@app.command()
def inspect(
    files: Files,
    position: Annotated[
        str | None,
        typer.Option(metavar="LAT,LON", help="With --at, print the values at this place."),
    ] = None,
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="The time, such as 2016-02-03T12:00.")
    ] = None,
    fields: Fields = None,
    placement: Placement = None,
    style: Format = Style.table,
) -> None:
    """Say what weather files hold, or give their values at a place."""
    from tfo_service.library.weather_reports import weather_report

    columns, rows = weather_report(files, position, at, fields, placement and placement.value)
    if style is not Style.table or at:
        print_table(columns, rows, style)
        return
    for quantity, *values in rows:  # too wide for a table
        facts = zip(columns[1:], map(cell_text, values), strict=True)
        print_lines([quantity, *(f"  {name:<11} {text}" for name, text in facts if text)])


@app.command("import")
def import_(
    files: Files,
    name: Annotated[
        str, typer.Option("--name", metavar="NAME", help="The name to store it under.")
    ],
    area: Annotated[
        str | None,
        typer.Option(metavar="W,S,E,N", help="The area to keep, in degrees. By default, all."),
    ] = None,
    fields: Fields = None,
    placement: Placement = None,
    db: Db = "",
) -> None:
    """Store the wind, current and waves of some files under a name."""
    way = placement and placement.value
    tfo.Database(db).import_weather(files, name=name, area=area, fields=fields, placement=way)


@app.command("list")
def list_(style: Format = Style.table, db: Db = "") -> None:
    """List the stored weather."""
    from tfo_service.library.access import Access
    from tfo_service.library.stored_weather import listed_weather

    print_table(*listed_weather(Access(db)), style)


@app.command()
def delete(
    name: Annotated[str, typer.Argument(help="The name of stored weather.")],
    yes: Yes = False,
    db: Db = "",
) -> None:
    """Delete stored weather."""
    from tfo_service.library.access import Access
    from tfo_service.library.stored_weather import checked_name

    name = checked_name(Access(db), name)
    if not yes:
        confirm(f'Delete the weather "{name}"?')
    tfo.Database(db).delete_weather(name)
