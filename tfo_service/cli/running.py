"""Writing a study file, and running a study here."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.cli.interrupts import deferred_interrupts
from tfo_service.cli.options import Db, Format, Plugins, Study, Style, load_plugins
from tfo_service.cli.output import tell
from tfo_service.cli.progress import progress_display
from tfo_service.errors import InputError, TfoError
from tfo_service.studies.builtin import TEMPLATE
from tfo_service.text import clean_label

if TYPE_CHECKING:
    from tfo_service.store.database import Database
    from tfo_service.store.progress import Progress


def init(file: Annotated[Path, typer.Argument(help="A new file.")] = Path("study.toml")) -> None:
    """Write a commented study file to start from."""
    name = json.dumps(clean_label(file.stem, "The file's name"), ensure_ascii=False)
    text = TEMPLATE.read_text("utf-8").replace('"my-study"', name)
    try:
        file.touch(exist_ok=False)
        try:
            file.write_text(text, "utf-8")
        except OSError:
            file.unlink()
            raise
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from None
    tell(f"Wrote {file}. Edit it, and then: tfo run {file}")


def run(
    study: Study,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, max=1024, help="Processes; one a core by default."),
    ] = None,
    plugin: Plugins = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Run a study here and print its summary. Running it again resumes it."""
    from tfo_service.store.database import Database
    from tfo_service.studies.lookup import find_study
    from tfo_service.studies.register import register
    from tfo_service.studies.runner import cores, run_study

    load_plugins(plugin)
    request = find_study(study, db, tell)
    with Database.open(db) as database:
        study_id, progress = register(database, request, tell)
        try:
            if progress.state != "done":
                with deferred_interrupts() as check, progress_display() as show:
                    progress = run_study(database, study_id, jobs or cores(), tell, show, check)
        except KeyboardInterrupt:
            tell("Interrupted. Finished runs are stored; the same command resumes.")
            raise typer.Exit(130) from None
        conclude(database, progress, style)


def conclude(database: "Database", progress: "Progress", style: Style) -> None:
    """Print the summary of a study that has ended, and fail unless it is complete."""
    from tfo_service.cli.summary import print_summary
    from tfo_service.store.progress import failures_of

    print_summary(database, progress.study, style)
    if progress.state == "failed":
        with database.read() as connection:
            errors = [row.error for row in failures_of(connection, progress.study, limit=1)]
        raise TfoError(
            f'{progress.failed:,} of the runs failed; "tfo status" lists them. '
            f"The first: {''.join(errors)}"
        )
    if progress.state != "done":
        raise TfoError(f'The study "{progress.study}" has been {progress.state}.')
