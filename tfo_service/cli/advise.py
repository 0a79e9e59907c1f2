"""Advice on where the tugs should go now."""

from typing import Annotated, Any

import tfo_service as tfo
from tfo_service.cli.advice_options import GeoJson, Tankers, advising
from tfo_service.cli.ais_options import AisFiles
from tfo_service.cli.options import Format, Style, option
from tfo_service.cli.output import print_lines, print_table, write_geojson
from tfo_service.library.messages import tell
from tfo_service.reporting.files import check_target


@advising
def advise(
    files: AisFiles,
    at: Annotated[
        str | None,
        option(
            "TIME",
            'The moment to advise for, such as 2025-01-02T12:00 or "now". By default it is the '
            "time of the last report.",
        ),
    ] = None,
    geojson: GeoJson = None,
    tankers: Tankers = False,
    style: Format = Style.table,
    **brief: Any,
) -> None:
    """Say where each tug should be in an hour. It is no aid to navigation."""
    if geojson is not None:
        check_target(geojson, ".geojson", ".json")
    advice = tfo.advise(files, at=at, **brief)
    if geojson is not None:
        write_geojson(geojson, advice.geojson())
    if style is Style.table and not tankers:
        print_lines([advice.text()])
    else:
        account = advice._account
        print_table(*account.tankers() if tankers else account.tugs(), style)
        tell(account.CAUTION)
