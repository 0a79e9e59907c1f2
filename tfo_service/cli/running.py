"""Writing a study file, running a study here, and listing the planners."""

import json
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Jobs, Plugins, RunLimit, StudyGiven, Style
from tfo_service.cli.output import print_table
from tfo_service.cli.tables import summary
from tfo_service.core.rows import frame_rows
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError
from tfo_service.library.messages import tell
from tfo_service.studies.builtin import TEMPLATE


def init(
    file: Annotated[Path, typer.Argument(help="The file to write. It must be new.")] = Path(
        "study.toml"
    ),
) -> None:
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
    tell(f"Wrote {file}. Edit it, and then run it with: tfo run {file}")


def run(
    study: StudyGiven,
    jobs: Jobs = None,
    time_limit: RunLimit = None,
    plugin: Plugins = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Run a study on this machine and print its summary. Running it again resumes it."""
    options: dict[str, Any] = {"jobs": jobs, "plugins": plugin or (), "time_limit": time_limit}
    with stoppable():
        conclude(lambda: tfo.Database(db).run(study, **options), style, db)


@contextmanager
def stoppable() -> Iterator[None]:
    """Inside `with`, SIGTERM stops the work as Ctrl-C does."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def conclude(finish: Callable[[], "tfo.Study"], style: Style, db: str) -> None:
    """Print the summary of a study once it has ended, also if it is not complete."""
    from tfo_service.library.study import UnfinishedError

    try:
        summary(finish().name, None, style, db)
    except UnfinishedError as error:
        if error.study:
            summary(error.study.name, None, style, db)
        raise
    except KeyboardInterrupt:
        raise typer.Exit(130) from None


def planners(plugin: Plugins = None, style: Format = Style.table) -> None:
    """List the planners and their settings."""
    print_table(*frame_rows(tfo.list_planners(plugin or ())), style)
