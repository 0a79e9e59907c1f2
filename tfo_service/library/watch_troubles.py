"""Why a watch's last advice is not current. Each reason begins with its kind, in capitals."""

import time
from datetime import UTC, datetime

from tfo_service.core.text import printable
from tfo_service.library.messages import alert
from tfo_service.readers.feeds.feed import Feed

STARTING = "STARTING: the watch has given no advice since it was started."
_OUTDATING = "STALE WEATHER", "OLD WEATHER", "MADE-UP WEATHER", "NO LAND"
_UNHEARD = {"NO FEED", "SILENT"}


def time_text(seconds: float) -> str:
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M:%S} UTC"


def _kind(trouble: str) -> str:
    return trouble.partition(":")[0]


class Troubles:
    def __init__(self, feed: Feed, silence_seconds: float) -> None:
        self._feed, self._silence_seconds, self._began = feed, silence_seconds, time.monotonic()
        self._of_advice, self._said = [STARTING], {_kind(STARTING)}

    def advised(self, warnings: list[str]) -> None:
        """The advice has said these itself."""
        self._of_advice = [printable(own) for own in warnings if _kind(own) in _OUTDATING]
        self._said.update(map(_kind, self._of_advice))

    def failed(self, now: float, why: str) -> None:
        self._of_advice = [printable(f"FAILED: there is no advice for {time_text(now)}. {why}")]
        self._said.discard("FAILED")

    def of_feed(self) -> list[str]:
        feed, troubles = self._feed, []
        if feed.trouble:
            troubles.append(f"NO FEED: {feed.label}: {feed.trouble}. It is tried again and again.")
        if feed.heard is None or feed.now is None:
            if time.monotonic() - self._began > self._silence_seconds:
                troubles.append(f"SILENT: no ship has been heard on {feed.label} since the start.")
        elif feed.is_live and feed.now - feed.heard > self._silence_seconds:
            troubles.append(f"SILENT: no ship has been heard since {time_text(feed.heard)}.")
        if feed.now is not None and not feed.is_live:
            troubles.append("REPLAY: this is not the present, but the time of recorded reports.")
        return list(map(printable, troubles))

    def reported(self) -> list[str]:
        """All of them. Each is said as it begins, and a silence also as it ends."""
        troubles = [*self.of_feed(), *self._of_advice]
        kinds = set(map(_kind, troubles))
        for trouble in troubles:
            if _kind(trouble) not in self._said:
                alert(trouble)
        if self._said & _UNHEARD and not kinds & _UNHEARD:
            alert(f"{self._feed.label} is heard again.")
        self._said = kinds
        return troubles
