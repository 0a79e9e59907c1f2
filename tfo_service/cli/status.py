"""The status of studies and workers."""

import sys
import time
from collections.abc import Iterator
from dataclasses import asdict, fields
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from tfo_service.cli.options import AnyName, Db, Format, Style
from tfo_service.cli.output import duration, print_lines, print_table, table_lines, tell
from tfo_service.errors import InputError

if TYPE_CHECKING:
    from tfo_service.store.database import Database
    from tfo_service.store.progress import Progress
    from tfo_service.store.queries import Table

NO_WORKER = 'Work is queued, and no worker is alive. Start one with "tfo worker".'
_FAILURES_SHOWN = 5


class _Status(NamedTuple):
    studies: list["Progress"]
    workers: "Table"
    failures: "Table"


def status(
    name: AnyName = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Repeat until Ctrl-C, or until NAME has ended.")
    ] = False,
    workers: Annotated[bool, typer.Option("--workers", help="Only the live workers.")] = False,
    failures: Annotated[bool, typer.Option("--failures", help="Only the failed runs.")] = False,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Show progress, rate, time left, workers and failures."""
    from tfo_service.store.database import Database, patiently
    from tfo_service.store.progress import ENDED

    if workers and failures:
        raise InputError("Choose one of --workers and --failures.")

    def look() -> _Status:
        with Database.open(db, writable=False) as database:
            return _read(database, name, None if failures else _FAILURES_SHOWN)

    found = look()
    while True:
        if watch and style is Style.table:
            print_lines([f"\x1b[H\x1b[2J{time.ctime()}" if sys.stdout.isatty() else time.ctime()])
        if workers or failures:
            print_table(*(found.workers if workers else found.failures), style)
        elif style is Style.table:
            print_lines(_lines(found))
        else:
            _print_data(found, style)
        if not watch or (name and found.studies[0].state in ENDED):
            return
        time.sleep(2)
        found = patiently(look, tell)


def _read(database: "Database", name: str | None, most_failures: int | None) -> _Status:
    from tfo_service.store import names
    from tfo_service.store.progress import failures_of, live_workers, progress_of
    from tfo_service.store.queries import Table

    with database.read() as connection:
        if name is not None:
            names.study_id(connection, name)
        return _Status(
            progress_of(connection, name),
            Table.of(live_workers(connection)),
            Table.of(failures_of(connection, name, most_failures)),
        )


def _is_unattended(found: _Status) -> bool:
    return not found.workers.rows and any(study.state == "queued" for study in found.studies)


def _print_data(found: _Status, style: Style) -> None:
    from tfo_service.store.progress import Progress

    rows = [list(asdict(study).values()) for study in found.studies]
    print_table([field.name for field in fields(Progress)], rows, style)
    if _is_unattended(found):
        tell(NO_WORKER)


def _lines(found: _Status) -> Iterator[str]:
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
    if found.workers.rows:
        yield ""
        yield from table_lines(*found.workers)
    if _is_unattended(found):
        yield from ("", NO_WORKER)
    if failed := sum(study.failed for study in found.studies):
        yield from ("", f'Failed runs: {failed:,}. "tfo status --failures" lists them all.')
        for study, configuration, _, scenario, attempts, error, *_, fleet in found.failures.rows:
            yield f"  {study}: {configuration}, tugs {fleet}, scenario {scenario}, {attempts} tries"
            yield f"    {error}"
