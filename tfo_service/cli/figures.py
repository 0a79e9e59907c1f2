"""Listing and saving figures."""

import os
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.cli.options import Db, Format, Name, Style
from tfo_service.cli.output import print_table, tell
from tfo_service.errors import InputError, TfoError

if TYPE_CHECKING:
    from tfo_service.analysis.figures import Figure

_RUN = "run", "Runs of one scenario, in space and time", "Chosen with --scenario and --fleet."


class FileType(StrEnum):
    svg = "svg"
    png = "png"
    pdf = "pdf"


def figure(
    name: Name,
    which: Annotated[
        str | None,
        typer.Argument(metavar="[FIGURE]", help='Its name, "run" or "all". Without, list them.'),
    ] = None,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", help="A file ending in .svg, .png or .pdf; or a folder."),
    ] = Path(),
    file_type: Annotated[
        FileType | None, typer.Option("--type", help="Of files in a folder; svg by default.")
    ] = None,
    narrow: Annotated[bool, typer.Option("--narrow", help="For one column, or a phone.")] = False,
    scenario: Annotated[str | None, typer.Option(help="For run; the first by default.")] = None,
    fleet: Annotated[str | None, typer.Option(help="For run: a size or a name.")] = None,
    configuration: Annotated[
        list[str] | None,
        typer.Option(help="For run, once for each panel; static and the best by default."),
    ] = None,
    hour: Annotated[int | None, typer.Option(help="For run: mark an alarm at this hour.")] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """List a study's figures, or save them as SVG, PNG or PDF."""
    from tfo_service.analysis.figures import run_figure, study_figure

    of_run = {"scenario": scenario, "fleet": fleet, "configuration": configuration, "hour": hour}
    for option, value in of_run.items():
        if which != "run" and value is not None:
            raise InputError(f'--{option} is only for the figure "run".')
    if which is None:
        if output != Path() or file_type or narrow:
            raise InputError('Name the figure to save, or say "all".')
        _list(name, style, db)
    elif which == "all":
        _save_all(name, output, file_type or FileType.svg, narrow, db)
    elif which == "run":
        path, labels = _target(output, which, file_type), configuration or ()
        chosen = run_figure(
            name,
            scenario=scenario,
            fleet=fleet,
            configurations=labels,
            hour=hour,
            narrow=narrow,
            db=db,
        )
        _save(chosen, path)
    else:
        path = _target(output, which, file_type)
        _save(study_figure(name, which, narrow=narrow, db=db), path)


def _list(name: str, style: Style, db: str) -> None:
    from tfo_service.analysis.figures import study_figures
    from tfo_service.store.database import reading

    with reading(db) as connection:
        kinds = study_figures(connection, name)
    if not kinds:
        tell(f'The study "{name}" has no runs yet, and so no figures.')
    shown = 2 if style is Style.table else 3
    rows = [row[:shown] for row in [*kinds, _RUN]] if kinds else []
    print_table(("figure", "title", "caption")[:shown], rows, style)


def _save_all(name: str, folder: Path, file_type: FileType, narrow: bool, db: str) -> None:
    from tfo_service.analysis.figures import draw, study_figures
    from tfo_service.store.database import reading

    if folder.suffix.lower()[1:] in list(FileType) or os.path.isfile(folder):  # noqa: PTH113
        raise InputError(f'{folder}: "all" needs a folder. --type sets the kind of its files.')
    with reading(db) as connection:
        kinds = study_figures(connection, name)
        figures = {kind.name: draw(connection, name, kind.name, narrow=narrow) for kind in kinds}
    if not figures:
        raise TfoError(f'The study "{name}" has no runs yet, and so no figures.')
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
