"""The watches in a database, and the advice that they have stored."""

from datetime import datetime
from typing import Any, NamedTuple, Self

import sqlalchemy as sa

from tfo_service.core.rows import Record, Table
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError
from tfo_service.library.access import Access
from tfo_service.library.messages import inform
from tfo_service.store import names, watches
from tfo_service.store.connection import Store
from tfo_service.store.queue import Holder
from tfo_service.store.watches import TANKER_COLUMNS, TUG_COLUMNS, Issue

_AROUND = 12


class Status(NamedTuple):
    watch: str
    state: str
    """"current", or in a word or two why its last advice is not."""
    last_advice: datetime | None
    feed: str
    host: str
    troubles: list[str]

    @classmethod
    def of(cls, row: sa.Row[Any]) -> Self:
        from tfo_service.work.liveness import is_dead

        troubles = row.troubles.splitlines()
        if not row.is_leased or is_dead(Holder(row.host, row.process)):
            why = "it was killed, or cannot reach the database" if row.alive_until else row.troubles
            when = f"{row.seen_at:%Y-%m-%d %H:%M:%S} UTC"
            troubles = [
                f"STOPPED: nobody is watching. The watch was last alive at {when}, and {why}."
            ]
        state = troubles[0].partition(":")[0].lower() if troubles else "current"
        return cls(row.name, state, row.last, row.feed, row.host, troubles)


class Shown(NamedTuple):
    """One advice of a watch, if it has any."""

    status: Status
    issue: Issue | None
    others: Table
    """The advice before and after it, as `issue_times` gives it."""

    @property
    def troubles(self) -> list[str]:
        """Why this advice is not current."""
        last = self.status.last_advice
        if self.issue and last and self.issue.issued_at < last:
            return [f"PAST ADVICE: there is newer, the last of {last:%Y-%m-%d %H:%M:%S} UTC."]
        return self.status.troubles

    @property
    def warnings(self) -> list[str]:
        """Those, and then the advice's own."""
        own = self.issue.warnings.splitlines() if self.issue else []
        return list(dict.fromkeys([*self.troubles, *own]))

    @property
    def tugs(self) -> Table:
        return self._table(TUG_COLUMNS, self.issue.tugs if self.issue else [])

    @property
    def tankers(self) -> Table:
        return self._table(TANKER_COLUMNS, self.issue.tankers if self.issue else [])

    def _table(self, columns: list[str], records: list[Record]) -> Table:
        start = self.status.watch, self.issue and self.issue.issued_at
        rows = [(*start, *row.values(), not self.troubles) for row in records]
        return Table(["watch", "issued_at", *columns, "is_current"], rows)


def statuses(access: Access) -> list[Status]:
    return list(map(Status.of, access.ask(watches.watch_rows)))


def listed_watches(access: Access) -> Table:
    return Table(Status._fields, [(*own[:-1], " ".join(own.troubles)) for own in statuses(access)])


def checked_name(access: Access, name: str) -> str:
    """The name as it is stored. Raises `InputError` if it is not."""
    access.ask(names.watch_id, name := clean_label(name, "The watch's name"))
    return name


def listed_advice(access: Access, name: str) -> Table:
    return access.ask(watches.issue_times, clean_label(name, "The watch's name"))


def shown(access: Access, name: str, at: str | datetime | None) -> Shown:
    """The advice that stood at that time, or else the latest."""
    from tfo_service.readers.option_values import moment_of

    name, moment = clean_label(name, "The watch's name"), moment_of(at) if at else None
    with access.read() as connection:
        issue = watches.issue_at(connection, name, moment)
        others = watches.issue_times(connection, name, issue.issued_at if issue else None, _AROUND)
        return Shown(Status.of(watches.watch_rows(connection, name)[0]), issue, others)


def stored_coast(access: Access, name: str, digest: str) -> bytes:
    """As JSON under gzip."""
    digest = clean_label(digest, "The coast's digest")
    return access.ask(watches.coast_of, clean_label(name, "The watch's name"), digest)


def remove_watch(access: Access, name: str) -> None:
    name = checked_name(access, name)
    with Store.open(access.location) as store, store.write() as connection:
        for status in map(Status.of, watches.watch_rows(connection, name)):
            if status.state != "stopped":
                raise InputError(f'The watch "{name}" is running on {status.host}. Stop it first.')
        watches.delete_watch(connection, name)
    inform(f'Deleted "{name}".')
