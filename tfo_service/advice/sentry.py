"""Noticing, between two advices, the reports that may call for one at once."""

import numpy as np

from tfo_service.advice.sightings import DRIFT_KNOTS, STILL_KNOTS
from tfo_service.readers.ais.codes import AT_REST, NOT_UNDER_COMMAND
from tfo_service.readers.ais.recent import may_admit
from tfo_service.readers.ais.records import LISTED, NOT_AVAILABLE, PER_UNIT, Records
from tfo_service.readers.ais.tracks import Selection


class Sentry:
    """It errs toward too many, which the adviser then looks at."""

    def __init__(self, selection: Selection, tugs: frozenset[int], known: Records) -> None:
        self._selection, self._tugs = selection, tugs
        self._tankers, self._placed = set[int](), set[int]()
        self.suspects_in(known)

    @property
    def tankers(self) -> int:
        """How many have given a position."""
        return len(self._tankers & self._placed)

    @property
    def tugs(self) -> int:
        return len(self._tugs & self._placed)

    def suspects_in(self, records: Records) -> set[int]:
        """The vessels that may have begun to drift, or that may be tankers which do."""
        if not len(records):
            return set()
        new = may_admit(self._selection, records) - self._tankers
        self._tankers |= new
        is_report, speed = records["lat"] < LISTED, records["speed"]
        self._placed.update(np.unique(records["mmsi"][is_report]).tolist())
        is_still = np.isin(records["status"], AT_REST) & (speed < STILL_KNOTS * PER_UNIT)
        is_slow = is_report & ((speed <= DRIFT_KNOTS * PER_UNIT) | (speed == NOT_AVAILABLE))
        slow = self._tankers.intersection(records["mmsi"][is_slow & ~is_still].tolist())
        return new | slow | set(records["mmsi"][records["status"] == NOT_UNDER_COMMAND].tolist())
