"""A feed and its clock, which is the wall's if the reports are live, and else follows theirs."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from tfo_service.core.text import Notify
from tfo_service.readers.ais.intake import Tally
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.records import LISTED
from tfo_service.readers.feeds.batches import Batch, LineDecoder, file_batches
from tfo_service.readers.feeds.streams import Stream

_WAIT_SECONDS = 0.25
_STEP_SECONDS = 60  # of a replay, and so the longest that an alarm waits in it
_LEAP_SECONDS = 3 * 3600  # a replay skips the rest of a longer silence
_LIVE_SECONDS = 600  # reports that are younger when they come are live
_LATE_SECONDS = 3600
_BAD_SHARE = 0.05


class Feed(ABC):
    """Times are in seconds since 1970. The clock never goes back."""

    def __init__(self, label: str) -> None:
        self.label = label
        self.now: float | None = None
        """None until the first report has come."""
        self.heard: float | None = None
        """The time of the latest position."""
        self.is_live = self.has_ended = self.is_waiting = False
        self._pending, self._last = Batch.none(), 0.0
        self._rows = self._bad = self._late = 0
        self._example = ""

    def advance(self, until: float | None) -> Batch:
        """Let a moment pass, and give its reports. A replay stops on its way at `until`."""
        self.is_waiting = False
        if not len(self._pending.records):
            self._refill()
        limit = self._limit()
        if self.is_live or not len(self._pending.records):
            self.now = max(self.now or 0, limit) if limit < math.inf else self.now
        else:
            self.now = self._step(limit, until)
        if self.now is None:
            return Batch.none()
        due, self._pending = self._pending.split(self.now)
        self._last = max(self._last, due.span[1]) if len(due.records) else self._last
        if len(placed := due.records["millis"][due.records["lat"] < LISTED]):
            self.heard = max(self.heard or 0, placed[-1] / 1000)
        return due

    def notes(self) -> Iterator[str]:
        """What was amiss since the last call."""
        if self._bad > _BAD_SHARE * self._rows:
            yield f"Of {self._rows:,} lines, {self._bad:,} could not be read{self._example}."
        if self._late > _BAD_SHARE * self._rows:
            yield (
                f"OUT OF ORDER: {self._late:,} of {self._rows:,} reports came over an hour after "
                "later ones, so earlier advice lacked them."
            )
        self._rows = self._bad = self._late = 0

    @property
    def trouble(self) -> str:
        """Why nothing can come now."""
        return ""

    @abstractmethod
    def resume(self, now: float, was_live: bool) -> None:
        """Go on from where an earlier feed had got to."""

    def close(self) -> None:  # noqa: B027
        pass

    def _step(self, limit: float, until: float | None) -> float:
        first, last = self._pending.span
        if self.now is None or min(first, self.now) - self._last >= _LEAP_SECONDS:
            self._leap(max(first, self.now or 0))
            return max(first, self.now or 0)
        wanted = min(max(first, self.now + _STEP_SECONDS), last, until or math.inf)
        if limit < wanted:
            self.is_waiting = True
            time.sleep(min(_WAIT_SECONDS, self._seconds_until(wanted)))
        return max(self.now, min(wanted, self._limit()))

    def _refill(self) -> None:
        if (batch := self._read()) is None:
            self.has_ended = True
        elif len(batch.records):
            self._pending = batch
            is_late = batch.records["millis"] < 1000 * ((self.now or 0) - _LATE_SECONDS)
            self._late += int(np.count_nonzero(is_late)) * (not self.is_live)

    def _count(self, tally: Tally) -> None:
        faults = Reason.bad_line, Reason.no_time, Reason.no_mmsi
        self._rows += tally.rows
        self._bad += sum(tally.dropped[reason] for reason in faults)
        self._example = next(filter(None, map(tally.example, faults)), self._example)

    @abstractmethod
    def _read(self) -> Batch | None:
        """The next reports, or None at the end."""

    @abstractmethod
    def _limit(self) -> float:
        """How far the clock may have gone by now."""

    def _leap(self, seconds: float) -> None:  # noqa: B027
        pass

    def _seconds_until(self, seconds: float) -> float:
        return 0


class Recording(Feed):
    """A file. Up to `start`, and with no `speed`, it goes as fast as it can."""

    def __init__(
        self, path: Path, layout: Layout, speed: float | None, start: float, notify: Notify
    ) -> None:
        super().__init__(str(path))
        self._batches = file_batches(path, layout, self._count, notify)
        self._speed, self._start, self._done = speed, start, 0.0
        self._origin: tuple[float, float] | None = None

    def resume(self, now: float, was_live: bool) -> None:
        self._done = now

    def _read(self) -> Batch | None:
        batch = next(self._batches, None)
        return batch.split(self._done)[1] if batch and self._done > 0 else batch

    def _limit(self) -> float:
        if self._speed is None or self._origin is None or not len(self._pending.records):
            return math.inf
        if (self.now or 0) < self._start:
            self._leap(self._start)
            return self._start
        return self._origin[0] + self._speed * (time.monotonic() - self._origin[1])

    def _leap(self, seconds: float) -> None:
        self._origin = seconds, time.monotonic()

    def _seconds_until(self, seconds: float) -> float:
        return max(seconds - self._limit(), 0) / (self._speed or 1)


class Live(Feed):
    """A stream. Old reports on it, as from a recording, set the clock back to their time."""

    def __init__(self, stream: Stream, layout: Layout) -> None:
        super().__init__(stream.label)
        self._stream, self._decoder = stream, LineDecoder(stream.label, layout, self._count)
        self._lag = math.inf

    def resume(self, now: float, was_live: bool) -> None:
        self.is_live, self._lag = was_live, (time.time() - now) * (not was_live)

    @property
    def trouble(self) -> str:
        return self._stream.trouble

    def notes(self) -> Iterator[str]:
        yield from super().notes()
        if early := self._decoder.early:
            yield (
                f"WRONG CLOCK: {early:,} reports had times that were still to come, and got the "
                "time of their arrival. Check the sender's clock, and --timezone."
            )
        if lost := self._stream.lost_bytes:
            yield f"REPORTS LOST: {lost:,} bytes came faster than they could be read."
        self._decoder.early = self._stream.lost_bytes = 0

    def close(self) -> None:
        self._stream.close()

    def _read(self) -> Batch | None:
        began = time.monotonic()
        if (taken := self._stream.take(_WAIT_SECONDS)) is None:
            return None
        self.is_waiting = time.monotonic() - began >= _WAIT_SECONDS
        batch = self._decoder.batch(*taken, is_live=self.is_live)
        if len(batch.records) and not self.is_live:
            self.is_live = taken[0] - batch.span[1] < _LIVE_SECONDS
            self._lag = 0 if self.is_live else min(self._lag, time.time() - batch.span[1])
        return batch

    def _limit(self) -> float:
        if self._lag == math.inf or (self.has_ended and not self.is_live):
            return math.inf
        return time.time() - self._lag
