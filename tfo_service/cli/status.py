"""The status of studies and workers."""

import sys
import time
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.cli.options import AnyName, Db, Format, Style
from tfo_service.cli.output import print_lines, print_table
from tfo_service.core.rows import Table
from tfo_service.errors import InputError, TfoError
from tfo_service.library.messages import tell
from tfo_service.reporting.terminal import table_lines
from tfo_service.reporting.wording import duration

if TYPE_CHECKING:
    from tfo_service.library.activity import Status

_FAILURES_SHOWN = 5
_STOPPING = {
    "pending": "gains scenarios until it is as precise as asked",
    "precise": "stopped when it was as precise as asked",
    "count": "ran out of scenarios before it was as precise as asked",
}


def status(
    name: AnyName = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Keep showing it until Ctrl-C, or until NAME has ended.")
    ] = False,
    workers: Annotated[bool, typer.Option("--workers", help="List only the live workers.")] = False,
    failures: Annotated[
        bool, typer.Option("--failures", help="List only the failed runs.")
    ] = False,
    settings: Annotated[
        bool, typer.Option("--settings", help="List only the settings of NAME.")
    ] = False,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Show how far the studies have come. Also the workers, the failures and NAME's settings."""
    from tfo_service.library import activity
    from tfo_service.library.access import Access
    from tfo_service.reporting.cautions import failed_in_words
    from tfo_service.store.patience import patiently
    from tfo_service.store.progress import ENDED, together

    if workers + failures + settings > 1:
        raise InputError("Choose one of --workers, --failures and --settings.")
    if settings:
        if name is None:
            raise InputError("--settings needs the name of a study.")
        print_table(*_settings(db, name)[0], style)
        return
    look = partial(activity.status, Access(db), name, None if failures else _FAILURES_SHOWN)
    found = look()
    while True:
        if watch and style is Style.table:
            print_lines([f"\x1b[H\x1b[2J{time.ctime()}" if sys.stdout.isatty() else time.ctime()])
        if workers or failures:
            print_table(*(found.workers if workers else found.failures), style)
        elif style is Style.table:
            print_lines(_lines(found))
            if name and not watch:
                print_lines(["", *_settings(db, name)[1].split("\n")])
        else:
            _print_data(found, style)
        if not watch:
            return
        if name and (study := together(name, found.studies)).state in ENDED:
            if study.state == "failed" or (study.state == "done" and study.scores_failed):
                raise TfoError(f'In "{name}", {failed_in_words(study)}.')
            return
        time.sleep(2)
        found = patiently(look, tell)


def _settings(db: str, name: str) -> tuple[Table, str]:
    """As a table, and as a study file."""
    from tfo_service.library.access import Access
    from tfo_service.library.snapshot import Snapshot
    from tfo_service.reporting.provenance import settings_table, study_file_text

    study = Snapshot(Access(db), name)
    stored = study.sweep, study.definitions
    return settings_table(*stored), study_file_text(*stored)


def _print_data(found: "Status", style: Style) -> None:
    from tfo_service.store.progress import Progress

    print_table(*Table.of(Progress, found.studies), style)
    if found.caution:
        tell(found.caution)


def _lines(found: "Status") -> Iterator[str]:
    columns = "study", "owner", "state", "done", "total", "failed", "runs/s", "time left"
    rows = [
        (
            *(s.study, s.owner, s.state, s.done, s.total, s.failed),
            s.runs_per_second and float(f"{s.runs_per_second:.3g}"),
            duration(s.seconds_left),
        )
        for s in found.studies
    ]
    yield from table_lines(columns, rows) if rows else ['No studies yet. Try "tfo run quick".']
    for study in found.studies:
        if study.scores_left:
            yield f'"{study.study}" has {study.scores_left:,} scores left to compute.'
        if study.stop_reason:
            yield f'"{study.study}" {_STOPPING[study.stop_reason]}.'
    if found.workers.rows:
        yield ""
        yield from table_lines(*found.workers)
    if found.caution:
        yield from ("", found.caution)
    if failed := sum(study.failed + study.scores_failed for study in found.studies):
        yield from ("", f'Failed runs: {failed:,}. "tfo status --failures" lists them all.')
        for study, configuration, _, scenario, attempts, error, *_, fleet in found.failures.rows:
            yield f"  {study}: {configuration}, tugs {fleet}, scenario {scenario}, {attempts} tries"
            yield f"    {error}"
