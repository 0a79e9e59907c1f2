"""The tables of work under way: studies, workers and failures."""

from tfo_service.store.progress import Progress, failures_of, live_workers, progress_of
from tfo_service.store.queries import Table
from tfo_service.web.listing import Listing
from tfo_service.web.source import Source, Study


def studies(source: Source) -> Listing:
    """The newest first."""
    with source.read() as connection:
        return Listing.of(Progress, progress_of(connection)[::-1])


def workers(source: Source) -> Listing:
    with source.read() as connection:
        columns, rows = Table.of(live_workers(connection))
    return Listing(columns, list(rows))


def failures(source: Source, study: str | None, most: int | None = None) -> Listing:
    name = None if study is None else Study(source, study).name
    with source.read() as connection:
        columns, rows = Table.of(failures_of(connection, name, most))
    return Listing(columns, list(rows))
