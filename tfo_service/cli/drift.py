"""Where a ship that loses power drifts."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.ais_options import passed_on
from tfo_service.cli.options import Db, Format, Style, option
from tfo_service.cli.output import TYPESETTERS, print_table, write_geojson
from tfo_service.cli.weather import Current, Fields, Placement, Waves, Wind
from tfo_service.errors import InputError
from tfo_service.library.messages import tell
from tfo_service.reporting.files import check_target

_MOST_TYPESET_ROWS = 500_000  # they are all held, to line up their columns


class DriftModel(StrEnum):
    ship = "ship"
    leeway = "leeway"


def drift(
    position: Annotated[
        str, option("LAT,LON", "Where it loses power, in degrees or in degrees and minutes.")
    ],
    at: Annotated[
        str | None,
        option("TIME", "When, such as 2016-02-02T12:00. By default, when the weather begins."),
    ] = None,
    weather: Annotated[
        list[str] | None,
        option(
            "NAME|FILE",
            "Stored weather or a weather file. Repeat it for several. With no weather of any kind, "
            'it is "synthetic", which is made up.',
        ),
    ] = None,
    wind: Wind = None,
    current: Current = None,
    waves: Waves = None,
    ship: Annotated[
        str | None,
        option(
            "LENGTH,BEAM,DRAUGHT,HEIGHT",
            "In m, with the height from the keel. A length alone means a loaded tanker. It is "
            "245,42,15,24.5 by default.",
        ),
    ] = None,
    land: Annotated[
        str, option("FILE|world|none", "The world's coast, your own polygons, or open sea.")
    ] = "world",
    shore_km: Annotated[float, option("KM", "A ship grounds when it is this near land.")] = 1,
    members: Annotated[int, option("N", "How many ships the ensemble has.")] = 1000,
    spread: Annotated[
        float, option("FACTOR", "Scales all that differs at random between the members.")
    ] = 1,
    hours: Annotated[int, option("N", "For how long they drift.")] = 48,
    model: Annotated[
        DriftModel, typer.Option(help="A balance of forces on the hull, or a share of the wind.")
    ] = DriftModel.ship,
    leeway: Annotated[
        float | None, option("SHARE", "The leeway model's share of the wind, by default 0.04.")
    ] = None,
    angle_deg: Annotated[
        float | None, option("DEGREES", "Its angle to either side of the wind, by default 10.")
    ] = None,
    step_minutes: Annotated[
        int | None, option("N", "The time step. It is 60, or less if the weather is finer.")
    ] = None,
    seed: Annotated[int, option("N", "Decides the members, and any synthetic weather.")] = 0,
    fields: Fields = None,
    placement: Placement = None,
    tracks: Annotated[
        bool, typer.Option("--tracks", help="Print each member's place at each hour.")
    ] = False,
    geojson: Annotated[
        Path | None, option("FILE", "Also write the tracks and the groundings, for a map.")
    ] = None,
    figure: Annotated[Path | None, option("FILE", "Also draw a map: .svg, .png or .pdf.")] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Say where and when a ship that loses power grounds. It is no aid to navigation."""
    options = passed_on(locals(), "tracks", "geojson", "figure", "style", "model", "placement")
    for path, suffixes in (geojson, (".geojson", ".json")), (figure, (".svg", ".png", ".pdf")):
        if path is not None:
            check_target(path, *suffixes)
    if tracks and style in TYPESETTERS and members * hours > _MOST_TYPESET_ROWS:
        raise InputError(f"So many tracks are too long for {style}. Use --format csv.")
    result = tfo.drift(**options, model=model.value, placement=placement and placement.value)
    if geojson is not None:
        write_geojson(geojson, result.geojson())
    if figure is not None:
        result.figure().save(figure)
        tell(f"Wrote {figure}.")
    print_table(*result._table(tracks), style)
    tell(result.text())
