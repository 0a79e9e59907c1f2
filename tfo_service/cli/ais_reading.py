"""Inspecting AIS files, and the options of every command that reads them."""

import math
import re
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.cli.options import Format, Style
from tfo_service.cli.output import print_table, tell
from tfo_service.errors import InputError, suggest
from tfo_service.traffic.ais.codes import MAX_TYPE, TANKERS, TYPE_GROUPS
from tfo_service.traffic.ais.columns import FIELDS
from tfo_service.traffic.ais.layout import DateOrder, Layout, find_zone

if TYPE_CHECKING:
    from tfo_service.traffic.ais.tracks import Selection

AisFiles = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...", help="CSV, Parquet or NMEA; plain or packed. Also lists of vessels."
    ),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="FIELD=HEADING",
        help=f"Name a column, by heading or number. Fields: {', '.join(FIELDS)}.",
    ),
]
Order = Annotated[
    DateOrder | None,
    typer.Option("--date-order", help="For dates such as 01/02/2024, if the file does not show."),
]
Timezone = Annotated[
    str,
    typer.Option("--timezone", metavar="ZONE", help="Of times that name none, as Europe/Oslo."),
]
Encoding = Annotated[str | None, typer.Option("--encoding", help="A code page, such as cp1250.")]

Types = Annotated[
    list[str] | None,
    typer.Option(
        "--type",
        metavar="TYPES",
        help=f"Codes, ranges such as 70-89, or {', '.join(TYPE_GROUPS)} or all. "
        "Tankers, if no option selects vessels.",
    ),
]
MinLength = Annotated[
    float | None, typer.Option("--min-length", metavar="METRES", help="Only vessels this long.")
]
MaxLength = Annotated[
    float | None, typer.Option("--max-length", metavar="METRES", help="Only vessels no longer.")
]
Mmsis = Annotated[
    list[str] | None,
    typer.Option("--mmsi", metavar="LIST|FILE", help="Only these vessels, separated by commas."),
]


def inspect(
    files: AisFiles,
    columns: Columns = None,
    date_order: Order = None,
    timezone: Timezone = "UTC",
    encoding: Encoding = None,
    style: Format = Style.table,
) -> None:
    """Say what AIS files hold, and which rows cannot be used."""
    from tfo_service.traffic.ais.reading import read_ais

    layout = layout_of(columns, date_order, timezone, encoding)
    inventory = read_ais(files, None, layout, tell).inventory
    facts = asdict(inventory)
    if style is not Style.json:
        facts |= {f"dropped_{reason}": count for reason, count in facts.pop("dropped").items()}
    if style is Style.table:
        print_table(("item", "value"), _readable(facts), style)
    else:
        print_table(list(facts), [list(facts.values())], style)
    if inventory.untyped == inventory.vessels > 0:
        tell("No vessel has a ship type. A table with mmsi and ship_type can be one more FILE.")


def _readable(facts: dict[str, object]) -> list[tuple[str, object]]:
    return [
        (
            re.sub(r"^(first|last)$", r"\1 (UTC)", key).replace("dropped_", "dropped: "),
            f"{value:,}" if isinstance(value, int) else value,
        )
        for key, value in facts.items()
        if value or not key.startswith("dropped_")
    ]


def layout_of(
    columns: list[str] | None, date_order: DateOrder | None, timezone: str, encoding: str | None
) -> Layout:
    mapped: dict[str, str] = {}
    for pair in (p for text in columns or () for p in re.split(r",(?=\s*\w+=)", text)):
        name, equals, heading = (part.strip() for part in pair.partition("="))
        if not equals:
            raise InputError(f'--column takes FIELD=HEADING, such as lat=Breite, not "{pair}".')
        if mapped.setdefault(name.lower(), heading) != heading:
            raise InputError(f"--column names two columns for {name}.")
    return Layout(mapped, date_order, find_zone(timezone), encoding)


def selection_of(
    types: list[str] | None,
    min_length: float | None,
    max_length: float | None,
    mmsis: list[str] | None,
) -> "Selection":
    """Tankers, unless any of the options is given: then those options alone decide."""
    from tfo_service.traffic.ais.mmsi_list import read_mmsis
    from tfo_service.traffic.ais.tracks import Selection

    lengths = [length for length in (min_length, max_length) if length is not None]
    if not all(0 <= length < math.inf for length in lengths):
        raise InputError("--min-length and --max-length take a number of metres, 0 or more.")
    if lengths != sorted(lengths):
        raise InputError("--min-length is above --max-length.")
    return Selection(
        types=_type_codes(types) if types else None if lengths or mmsis else TANKERS,
        min_length_m=min_length,
        max_length_m=max_length,
        mmsis=frozenset().union(*(read_mmsis(text, tell) for text in mmsis)) if mmsis else None,
    )


def _type_codes(texts: list[str]) -> frozenset[int] | None:
    words = [word.strip().lower() for text in texts for word in text.split(",")]
    codes = frozenset().union(*(_codes_of(word) for word in words if word != "all"))
    return None if "all" in words else codes


def _codes_of(word: str) -> frozenset[int]:
    if found := re.fullmatch(r"(\d{1,9})(?:(?:-|\.\.)(\d{1,9}))?", word):
        first, last = int(found[1]), int(found[2] or found[1])
        if not 1 <= first <= last <= MAX_TYPE:
            raise InputError(f"--type {word}: codes go from 1 to {MAX_TYPE}, the lower one first.")
        return frozenset(range(first, last + 1))
    if (group := word.removesuffix("s")) not in TYPE_GROUPS:
        raise InputError(f'--type: there is no "{word}". {suggest(word, [*TYPE_GROUPS, "all"])}')
    return TYPE_GROUPS[group]
