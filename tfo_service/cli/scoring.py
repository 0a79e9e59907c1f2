"""Scoring a stored study by the user's own heuristics."""

from functools import partial
from typing import Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.options import Broker, Db, Format, Jobs, Name, Plugins, RunLimit, Style, Wait
from tfo_service.cli.queueing import follow
from tfo_service.cli.running import stoppable
from tfo_service.cli.tables import summary
from tfo_service.errors import InputError


def score(
    name: Name,
    heuristics: Annotated[
        list[str] | None,
        typer.Option(
            "--heuristic",
            metavar="NAME",
            help="One of your own heuristics. Repeat it for several. By default, those that the "
            "study has.",
        ),
    ] = None,
    plugin: Plugins = None,
    replace: Annotated[
        bool,
        typer.Option("--replace", help="Score anew by a heuristic whose source has changed."),
    ] = False,
    remove: Annotated[
        bool, typer.Option("--remove", help="Take the heuristic off the study, with its scores.")
    ] = False,
    jobs: Jobs = None,
    time_limit: RunLimit = None,
    submit: Annotated[
        bool, typer.Option("--submit", help="Queue the study for the workers, who then score it.")
    ] = False,
    wait: Wait = False,
    style: Format = Style.table,
    db: Db = "",
    broker: Broker = "",
) -> None:
    """Score a study's stored runs by a heuristic of your own. Running it again resumes it."""
    study, options = (
        tfo.Database(db).study(name),
        dict[str, Any](plugins=plugin or (), replace=replace),
    )
    if remove:
        if not heuristics or replace or submit or wait:
            raise InputError("--remove needs --heuristic, and goes with no option for scoring.")
        study.remove_heuristic(heuristics)
    elif submit or wait:
        if (jobs, time_limit) != (None, None):
            raise InputError(
                "--jobs and --time-limit are for scoring here. Workers have their own."
            )
        queue = partial(study.score, heuristics or (), submit=True, broker=broker, **options)
        follow(queue, wait, style, db)
    else:
        try:
            with stoppable():
                study.score(heuristics or (), jobs=jobs, time_limit=time_limit, **options)
        except KeyboardInterrupt:
            raise typer.Exit(130) from None
        summary(name, heuristics, style, db)
