"""Queueing studies for Celery workers, and starting a worker."""

from collections.abc import Callable
from typing import Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.options import Broker, Db, Format, Plugins, RunLimit, StudyGiven, Style, Wait
from tfo_service.cli.output import print_cautions
from tfo_service.cli.running import conclude
from tfo_service.core.limits import MAX_JOBS, MAX_PRIORITY
from tfo_service.core.log_formats import LogFormat
from tfo_service.library.messages import tell


def submit(
    study: StudyGiven,
    priority: Annotated[
        int | None,
        typer.Option(
            min=-MAX_PRIORITY,
            max=MAX_PRIORITY,
            metavar="N",
            help="A study with a higher priority goes first. A new study has 0.",
        ),
    ] = None,
    wait: Wait = False,
    plugin: Plugins = None,
    style: Format = Style.table,
    db: Db = "",
    broker: Broker = "",
) -> None:
    """Queue a study for the Celery workers."""
    options: dict[str, Any] = {"broker": broker, "priority": priority, "plugins": plugin or ()}
    follow(lambda: tfo.Database(db).submit(study, **options), wait, style, db)


def follow(queue: Callable[[], "tfo.Study"], wait: bool, style: Style, db: str) -> None:
    """Queue a study, and either wait for it or say how to follow it."""
    from tfo_service.library import activity
    from tfo_service.library.access import Access
    from tfo_service.library.study import UnfinishedError

    try:
        queued = queue()
    except UnfinishedError as error:  # the broker is away, and may be back while we wait
        if not (wait and error.study):
            raise
        tell(str(error))
        queued = error.study
    if wait:
        conclude(queued.wait, style, db)
    elif queued.progress().state != "done":
        tell('Queued. Follow it with "tfo status --watch".')
        print_cautions(activity.hindrances(Access(db), queued.name))


def worker(
    concurrency: Annotated[
        int | None,
        typer.Option(
            "--concurrency",
            "-c",
            min=1,
            max=MAX_JOBS,
            metavar="N",
            help="How many processes to compute in. By default, one for each core.",
        ),
    ] = None,
    time_limit: RunLimit = None,
    exit_when_idle: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="Exit once there has been no work for this long. It is TFO_EXIT_WHEN_IDLE, or "
            "else the worker stays.",
        ),
    ] = None,
    log_format: Annotated[
        LogFormat | None,
        typer.Option(help="With json, each line is an object. It is TFO_LOG_FORMAT, or else text."),
    ] = None,
    plugin: Plugins = None,
    db: Db = "",
    broker: Broker = "",
) -> None:
    """Start a Celery worker. Ctrl-C or SIGTERM stops it once its present batches are done."""
    from tfo_service.workers.starting import start

    status = start(db, broker, plugin or [], concurrency, time_limit, exit_when_idle, log_format)
    raise typer.Exit(status)
