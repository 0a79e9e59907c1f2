"""The thread that stores a watch's advice, so that no fault of the database holds up the next."""

import threading
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta

from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import InputError, TfoError
from tfo_service.library.messages import alert, inform
from tfo_service.library.watch_troubles import STARTING
from tfo_service.store import watches
from tfo_service.store.connection import Store
from tfo_service.store.patience import patiently
from tfo_service.store.queue import Holder
from tfo_service.store.watches import Hold, Issue, LostWatchError, Memory
from tfo_service.work.liveness import is_dead, this_process

_BEATS_A_LEASE = 6
_MOST_WAITING, _AT_ONCE = 1000, 20
_PAUSE_SECONDS, _LAST_TRY_SECONDS = 0.5, 5


class Keeper:
    """It holds the watch from when it is made until `close`."""

    def __init__(self, location: str, name: str, feed: str, keep: timedelta, afresh: bool) -> None:
        self._lease_seconds, self._keep = lease_seconds(is_checked=True), keep
        self._store = patiently(lambda: Store.open(location), alert)
        try:
            self._hold, self.memory = patiently(lambda: self._take(name, feed, afresh), alert)
        except BaseException:
            self._store.close()
            raise
        self._issues: deque[Issue] = deque()
        self._coast: tuple[str, bytes] | None = None
        self._unsaved: Memory | None = None
        self._troubles, self._told_at = [STARTING], time.monotonic()
        self._changed, self._is_due = threading.Condition(), False
        self._is_closing = self._is_failing = False
        self._fault: BaseException | None = None
        self._thread = threading.Thread(target=self._run, name="keeper", daemon=True)
        self._thread.start()

    def _take(self, name: str, feed: str, afresh: bool) -> tuple[Hold, Memory | None]:
        token = self._free_token(name)
        with self._store.write(alone=True) as connection:
            hold = watches.take_watch(connection, name, feed, this_process(), token)
            if afresh:
                watches.delete_watch(connection, name)
                hold = watches.take_watch(connection, name, feed, this_process(), None)
            watches.renew(connection, hold, self._lease_seconds, STARTING)
            return hold, watches.memory_of(connection, hold)

    def _free_token(self, name: str) -> str | None:
        """Whether a holder on another machine is dead shows only when its lease runs out."""
        first = None
        while True:
            with self._store.read() as connection:
                row = next(iter(watches.watch_rows(connection, name)), None)
            if row is None or not row.is_leased or is_dead(Holder(row.host, row.process)):
                return row.token if row else None
            if first is None:
                first = row
                inform(f'Waiting to see whether the watch "{name}" on {row.host} has stopped.')
            elif row.seen_at != first.seen_at:
                raise InputError(
                    f'The watch "{name}" is running on {row.host}. Stop it, or choose another name.'
                )
            time.sleep(_PAUSE_SECONDS)

    def tell(self, troubles: Sequence[str]) -> None:
        """Why the last advice is not current. Raises what has stopped the thread, if anything."""
        with self._changed:
            self._told_at = time.monotonic()
            if self._troubles != list(troubles):
                self._troubles = list(troubles)
                self._wake()
        if self._fault:
            raise self._fault

    def chart(self, digest: str, coast: bytes) -> None:
        with self._changed:
            self._coast = digest, coast

    def keep(self, issue: Issue | None, memory: Memory, *, can_wait: bool) -> None:
        """A replay waits for the database. A live watch cannot, and drops its oldest advice."""
        with self._changed:
            while can_wait and len(self._issues) >= _AT_ONCE and not self._fault:
                self._changed.wait(_PAUSE_SECONDS)
            if len(self._issues) >= _MOST_WAITING:
                lost = self._issues.popleft()
                alert(f"The advice of {lost.issued_at:%Y-%m-%d %H:%M} UTC will not be stored.")
            self._issues += [issue] if issue else []
            self._unsaved = memory
            self._wake()

    def close(self, ending: str, *, can_wait: bool) -> None:
        """Store what is left, and mark the watch as stopped."""
        with self._changed:
            self._troubles, self._is_closing = [ending], True
            self._wake()
        try:
            self._thread.join(None if can_wait else _LAST_TRY_SECONDS)
        finally:
            if left := len(self._issues):
                alert(f"Advice that was given and is not stored: {left:,}.")
            self._fault = self._fault or LostWatchError()
            self._store.close()

    def _wake(self) -> None:
        self._is_due = True
        self._changed.notify_all()

    def _run(self) -> None:
        while not self._fault:
            with self._changed:
                self._changed.wait_for(lambda: self._is_due, self._lease_seconds / _BEATS_A_LEASE)
                self._is_due = False
            try:
                if self._beat():
                    return
            except LostWatchError as error:
                self._fault = error
            except TfoError as error:
                if not self._is_failing:
                    alert(f"{str(error).rstrip('.')}. Advice goes on, and will be stored later.")
                self._is_failing = self._is_due = True
                time.sleep(_PAUSE_SECONDS)
            except BaseException as error:
                self._fault = error

    def _beat(self) -> bool:
        """Tells whether it was the last."""
        with self._changed:
            issues, is_all = list(self._issues)[:_AT_ONCE], len(self._issues) <= _AT_ONCE
            coast, memory, troubles = self._coast, self._unsaved, self._troubles
            is_last = self._is_closing and is_all
            if not is_all:
                troubles = ["CATCHING UP: newer advice is being stored."]
            elif time.monotonic() - self._told_at > 2 * self._lease_seconds and not troubles:
                troubles = ["OVERDUE: the watch is alive, but has long been busy with one advice."]
        with self._store.write() as connection:
            lease = None if is_last else self._lease_seconds
            watches.renew(connection, self._hold, lease, "\n".join(troubles))
            if coast:
                watches.add_coast(connection, self._hold, *coast)
            for issue in issues:
                watches.add_issue(connection, self._hold, issue, self._keep)
            if memory and is_all:  # or a replay would resume beyond advice that is not stored
                watches.remember(connection, self._hold, memory)
        with self._changed:
            for issue in issues:
                with suppress(ValueError):
                    self._issues.remove(issue)
            self._coast = None if self._coast is coast else self._coast
            self._unsaved = None if self._unsaved is memory and is_all else self._unsaved
            self._is_due |= not is_all
            self._changed.notify_all()
        if self._is_failing:
            self._is_failing = False
            alert(f"{self._store.name} answers again.")
        return is_last
