"""Listing and saving figures."""

import os
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Name, Style
from tfo_service.cli.output import print_table
from tfo_service.core.rows import frame_rows
from tfo_service.errors import InputError, TfoError
from tfo_service.library.messages import tell

if TYPE_CHECKING:
    from tfo_service.reporting.figures.figure import Figure


class FileType(StrEnum):
    svg = "svg"
    png = "png"
    pdf = "pdf"


def figure(
    name: Name,
    which: Annotated[
        str | None,
        typer.Argument(
            metavar="[FIGURE]",
            help='The figure to save, or "all". Leave it out to list the figures.',
        ),
    ] = None,
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="A file ending in .svg, .png or .pdf, or a folder to save in.",
        ),
    ] = Path(),
    file_type: Annotated[
        FileType | None,
        typer.Option("--type", help="The kind of file to save in a folder. It is svg by default."),
    ] = None,
    narrow: Annotated[
        bool, typer.Option("--narrow", help="Draw it for one column of a paper, or for a phone.")
    ] = False,
    scenario: Annotated[
        str | None,
        typer.Option(
            metavar="LABEL", help='The scenario that "run" shows. It is the first by default.'
        ),
    ] = None,
    fleet: Annotated[
        str | None,
        typer.Option(
            "--fleet",
            metavar="FLEET",
            help='The fleet that "run", "groundings-map" or a figure of a sweep shows: a number of '
            "tugs, or a name.",
        ),
    ] = None,
    configuration: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help='A configuration that "run", "groundings-map" or a figure of a sweep shows. '
            'Repeat it for several. For "run", they are by default static and the best.',
        ),
    ] = None,
    hour: Annotated[
        int | None,
        typer.Option(metavar="N", help='In "run", mark what an alarm at this hour would meet.'),
    ] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """List a study's figures, or save them as SVG, PNG or PDF."""
    of_run: dict[str, Any] = {"scenario": scenario, "fleet": fleet, "hour": hour}
    for option, value in {**of_run, "configuration": configuration}.items():
        is_for_sweeps = option in ("fleet", "configuration")
        if which != "run" and value is not None and (which in (None, "all") or not is_for_sweeps):
            others = ", and for one figure of a sweep" * is_for_sweeps
            raise InputError(f'--{option} is only for the figure "run"{others}.')
    if which is None and (output != Path() or file_type or narrow):
        raise InputError('Name the figure to save, or say "all".')
    study = tfo.Database(db).study(name)
    if which is None:
        listing = study.figures()
        if listing.empty:
            tell(f'The study "{name}" has no runs yet, and so no figures.')
        print_table(*frame_rows(listing.iloc[:, : 2 if style is Style.table else 3]), style)
    elif which == "all":
        _save_all(study, output, file_type or FileType.svg, narrow)
    else:
        path = _target(output, which, file_type)
        _save(
            study.figure(which, narrow=narrow, configurations=configuration or (), **of_run), path
        )


def _save_all(study: "tfo.Study", folder: Path, file_type: FileType, narrow: bool) -> None:
    if folder.suffix.lower()[1:] in list(FileType) or os.path.isfile(folder):  # noqa: PTH113
        raise InputError(f'{folder}: "all" needs a folder. --type sets the kind of its files.')
    names = [which for which in study.figures()["figure"] if which != "run"]
    if not (figures := {which: study.figure(which, narrow=narrow) for which in names}):
        raise TfoError(f'The study "{study.name}" has no runs yet, and so no figures.')
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for which, drawn in figures.items():
        _save(drawn, folder / f"{which}.{file_type}")


def _target(output: Path, which: str, file_type: FileType | None) -> Path:
    if os.path.isdir(output):  # noqa: PTH112 (Path's raises on a name that is too long)
        return output / f"{which}.{file_type or FileType.svg}"
    if file_type and output.suffix.lower() != f".{file_type}":
        raise InputError(f"{output} is neither a folder nor a name that ends in .{file_type}.")
    return output


def _save(drawn: "Figure", path: Path) -> None:
    drawn.save(path)
    tell(f"Wrote {path}.")
