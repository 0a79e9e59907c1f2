"""Giving up on a file that goes on and on with nothing in it."""

import numpy as np

from tfo_service.errors import InputError
from tfo_service.readers.ais.ordering import distinct
from tfo_service.readers.ais.records import Records

MAX_BAD_LINES = 200_000
MAX_IDLE_LINES = 3_000_000
"""Of those that are blank, have no MMSI or repeat others. A spreadsheet can add a million."""
_IDLE_SHARE = 0.95


def copies_among(records: Records) -> int:
    """How many of them repeat another, if so many do that it matters. Otherwise it may be 0."""
    if not len(records):
        return 0
    probe = records[len(records) // 2]
    alike = (records["millis"] == probe["millis"]) & (records["mmsi"] == probe["mmsi"])
    # Sorting them all is slow, so it waits for one record that is there many times.
    return len(records) - len(distinct(records)) if np.count_nonzero(alike) >= 10 else 0


class Patience:
    """Counts the useless lines of a table, for as long as nearly nothing else comes between."""

    def __init__(self, label: str) -> None:
        self._label, self._bad, self._idle = label, 0, 0

    def count(self, lines: int, bad: int, idle: int, example: str) -> None:
        """Raises `InputError` once there are too many. `example` ends its first sentence."""
        if bad + idle < _IDLE_SHARE * lines:
            self._bad = self._idle = 0
            return
        self._bad, self._idle = self._bad + bad, self._idle + idle
        if self._bad > MAX_BAD_LINES:
            raise InputError(
                f"{self._label}: over {MAX_BAD_LINES:,} lines in a row cannot be read{example}. "
                "Is it damaged, or are files of different kinds joined in it?"
            )
        if self._idle > MAX_IDLE_LINES:
            raise InputError(
                f"{self._label}: over {MAX_IDLE_LINES:,} lines in a row are blank, have no MMSI or "
                "repeat the same few reports. Is it damaged?"
            )
