"""Queueing studies for Celery workers, and starting a worker."""

import os
import time
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.cli.options import Broker, Db, Format, Plugins, Study, Style, load_plugins
from tfo_service.cli.output import tell
from tfo_service.cli.progress import progress_display
from tfo_service.cli.running import conclude
from tfo_service.cli.status import NO_WORKER
from tfo_service.errors import TfoError, UnavailableError

if TYPE_CHECKING:
    from tfo_service.store.database import Database
    from tfo_service.store.progress import Progress


def submit(
    study: Study,
    priority: Annotated[
        int | None,
        typer.Option(min=-(10**6), max=10**6, help="Higher goes first; 0 for a new study."),
    ] = None,
    wait: Annotated[bool, typer.Option("--wait", help="Wait, and print the summary.")] = False,
    plugin: Plugins = None,
    style: Format = Style.table,
    db: Db = "",
    broker: Broker = "",
) -> None:
    """Queue a study for the Celery workers."""
    from tfo_service.store.database import Database
    from tfo_service.studies.lookup import find_study
    from tfo_service.studies.register import register
    from tfo_service.workers.broker import checked_url, wake_workers

    url = checked_url(broker)
    load_plugins(plugin)
    request = find_study(study, db, tell)
    with Database.open(db) as database:
        study_id, progress = register(database, request, tell, submit=True, priority=priority)
        if progress.state != "done":
            try:
                wake_workers(url, database)
            except UnavailableError as error:
                message = f"{error} The study stays queued, and starts when the broker is back."
                if not wait:
                    raise TfoError(message) from None
                tell(message)
        if wait:
            conclude(database, _wait(database, study_id), style)
        elif progress.state != "done":
            tell('Queued. Follow it with "tfo status --watch".')
            for obstacle in _obstacles(database, progress):
                tell(obstacle)


def _obstacles(database: "Database", progress: "Progress") -> set[str]:
    """Why a queued study may not be worked on."""
    from tfo_service.store.progress import live_workers

    if progress.state != "queued":
        return set()
    with database.read() as connection:
        workers = live_workers(connection).all()
    refusals = {f"{w.worker}: {w.note}" for w in workers if f'"{progress.study}"' in w.note}
    return refusals if workers else {NO_WORKER}


def _wait(database: "Database", study_id: int) -> "Progress":
    from tfo_service.store.database import patiently
    from tfo_service.store.progress import ENDED, progress_by_id

    said: set[str] = set()

    def look() -> "Progress":
        with database.read() as connection:
            progress = progress_by_id(connection, study_id)
        for obstacle in _obstacles(database, progress) - said:
            tell(obstacle)
            said.add(obstacle)
        return progress

    try:
        with progress_display() as show:
            while True:
                progress = patiently(look, tell)
                show(progress.done, progress.total)
                if progress.state in ENDED:
                    return progress
                time.sleep(0.5)
    except KeyboardInterrupt:
        tell("No longer waiting. The study stays queued.")
        raise typer.Exit(130) from None


def worker(
    concurrency: Annotated[
        int | None,
        typer.Option("--concurrency", "-c", min=1, max=1024, help="One a core by default."),
    ] = None,
    plugin: Plugins = None,
    db: Db = "",
    broker: Broker = "",
) -> None:
    """Start a Celery worker. SIGTERM or Ctrl-C stops it after its present batches."""
    from tfo_service.studies.runner import cores
    from tfo_service.workers.broker import checked_url

    os.environ.update({DATABASE_VARIABLE: db, BROKER_VARIABLE: checked_url(broker)})
    load_plugins(plugin)
    from tfo_service.workers.celery import start_worker  # reads the environment

    raise typer.Exit(start_worker(concurrency or cores()))
