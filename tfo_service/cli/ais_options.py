"""The options of the commands that read AIS files."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from tfo_service.readers.ais.codes import TYPE_GROUPS
from tfo_service.readers.ais.columns import FIELDS
from tfo_service.readers.ais.layout import DateOrder

_FIELDS, _GROUPS = ", ".join(FIELDS), ", ".join(TYPE_GROUPS)


class Side(StrEnum):
    both = "both"
    left = "left"
    right = "right"


def passed_on(arguments: dict[str, Any], *own: str) -> dict[str, Any]:
    """A command's arguments but for its `own`. The library takes the rest by the same names."""
    return {key: value for key, value in arguments.items() if key not in own}


AisFiles = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...",
        help="AIS reports as CSV, Parquet, JSON, NMEA or a workbook, plain or packed; or - for "
        "standard input. A table that gives the vessels' types and lengths can be one more file.",
    ),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="FIELD=HEADING",
        help="Say which column holds a field, by its heading or its number. The fields are "
        f"{_FIELDS}.",
    ),
]
Units = Annotated[
    list[str] | None,
    typer.Option(
        "--unit",
        metavar="FIELD=UNIT",
        help="Say which unit a field has, such as speed=km/h, if its heading does not.",
    ),
]
Order = Annotated[
    DateOrder | None,
    typer.Option(
        "--date-order", help="Whether the day or the month comes first in dates such as 01/02/2024."
    ),
]
Timezone = Annotated[
    str,
    typer.Option(
        "--timezone", metavar="ZONE", help="The zone of times that name none, such as Europe/Oslo."
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The files' code page, such as cp1250."),
]
Types = Annotated[
    list[str] | None,
    typer.Option(
        "--type",
        metavar="TYPES",
        help=f"Keep only these ship types: codes, ranges such as 70-89, {_GROUPS} or all. If no "
        "option selects vessels, tankers are kept.",
    ),
]
MinLength = Annotated[
    float | None,
    typer.Option(
        "--min-length", metavar="METRES", help="Keep only vessels that are at least this long."
    ),
]
MaxLength = Annotated[
    float | None,
    typer.Option(
        "--max-length", metavar="METRES", help="Keep only vessels that are at most this long."
    ),
]
Mmsis = Annotated[
    list[str] | None,
    typer.Option(
        "--mmsi",
        metavar="LIST|FILE",
        help="Keep only these vessels: their numbers with commas between, or a file of them.",
    ),
]
ROUTE_HELP = (
    "The line that the tugs patrol: north-norway, a table with the columns lat and lon, or a map "
    "as GeoJSON, GPX, KML, KMZ, RTZ or a shapefile."
)
RouteName = Annotated[str, typer.Option("--route", metavar="ROUTE", help=ROUTE_HELP)]
Within = Annotated[
    float,
    typer.Option("--within-km", metavar="KM", help="Count only ships that are this near the line."),
]
Sides = Annotated[
    Side,
    typer.Option(
        "--side",
        help="Count only ships on this side of the line, as seen when looking towards its "
        "northern end.",
    ),
]
MinSpeed = Annotated[
    float,
    typer.Option(
        "--min-speed-knots",
        metavar="KNOTS",
        help="A slower ship is not under way, and is left out.",
    ),
]
MaxGap = Annotated[
    float,
    typer.Option(
        "--max-gap-hours",
        metavar="HOURS",
        help="A ship that has not been heard for longer is left out.",
    ),
]
DriftSpeed = Annotated[
    float | None,
    typer.Option(
        "--drift-speed-kmh",
        metavar="KMH",
        help="How fast ships drift. A ship's drift time is then its distance to the line "
        "divided by this.",
    ),
]
DriftDirection = Annotated[
    float | None,
    typer.Option(
        "--drift-direction",
        metavar="DEGREES",
        help="The compass direction in which ships drift. By default they drift straight to "
        "the line.",
    ),
]
