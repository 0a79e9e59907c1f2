"""Where tugs should lie."""

from pathlib import Path
from typing import Annotated

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, StudyGiven, Style, option
from tfo_service.cli.output import print_table
from tfo_service.errors import InputError
from tfo_service.library.messages import tell
from tfo_service.reporting.files import check_target, replacing


def bases(
    study: StudyGiven,
    tugs: Annotated[
        int | None, option("N", "How many of the model's own tugs, with those that are fixed.")
    ] = None,
    fleet: Annotated[
        str | None, option("NAME", "Find bases for the tugs of this fleet of the study instead.")
    ] = None,
    candidates: Annotated[
        Path | None,
        option(
            "FILE",
            "Choose among these places: a table with lat and lon or with base_km, or a map file's "
            "points. By default a base may be anywhere.",
        ),
    ] = None,
    fixed: Annotated[
        list[str] | None,
        option(
            "[TUG=]PLACE", "Hold a tug at LAT,LON, or at a km of the line. Repeat it for several."
        ),
    ] = None,
    alternatives: Annotated[int, option("N", "How many next best choices to find.")] = 2,
    apart_km: Annotated[
        float | None,
        option(
            "KM",
            "In each of those, a tug lies further than this from the earlier bases. It is 50, or 0 "
            "with candidates.",
        ),
    ] = None,
    scenarios: Annotated[
        int | None,
        option("N", "How many to choose on, and to judge on. It is the study's, up to 1,000."),
    ] = None,
    output: Annotated[
        Path | None,
        option("FILE", "Also write the fleet as TOML, to add to a study file.", "--output", "-o"),
    ] = None,
    name: Annotated[
        str | None, option("NAME", 'That fleet\'s name. It is "best-2" for two tugs.')
    ] = None,
    figure: Annotated[Path | None, option("FILE", "Also draw them: .svg, .png or .pdf.")] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Choose where the tugs should lie."""
    for path, suffixes in (output, (".toml",)), (figure, (".svg", ".png", ".pdf")):
        if path is not None:
            check_target(path, *suffixes)
    if output is not None:
        _refuse_to_overwrite_a_study(output)
    if name is not None:
        from tfo_service.studies.tug_entries import fleet_name

        fleet_name(name, "--name")
    found = tfo.Database(db).bases(
        study,
        tugs=tugs,
        fleet=fleet,
        candidates=candidates,
        fixed=fixed or (),
        alternatives=alternatives,
        apart_km=apart_km,
        scenarios=scenarios,
    )
    print_table(*found._account.places(), style)
    tell(found.text())
    if output is not None:
        with replacing(output) as partial:
            partial.write_text(found.toml(name), encoding="utf-8")
        tell(f"Wrote {output}. Add it at the end of a study file.")
    if figure is not None:
        found.figure().save(figure)
        tell(f"Wrote {figure}.")


def _refuse_to_overwrite_a_study(path: Path) -> None:
    from tfo_service.readers.toml import read_toml

    if path.is_file() and read_toml(path, tell).keys() - {"fleet"}:
        raise InputError(f"{path} holds more than a fleet, and would be lost. Name another file.")
