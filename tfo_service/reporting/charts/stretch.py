"""How much of a run the browser is sent at once."""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Longs

_MOST_SHIP_HOURS, _MOST_DETAILED_HOURS = 25_000, 75
_SHIPS_AN_EMPTY_HOUR = 3  # an hour's headings weigh about as much


class Stretch(NamedTuple):
    hours: range
    detailed: range
    """Those of the hours for which a chart has drifts and reach."""

    @classmethod
    def around(cls, hour: int, ships: Longs) -> Self:
        """All hours, or else the one of some equal parts that has `hour`. `ships` is over hours."""
        weights = np.cumsum(ships + _SHIPS_AN_EMPTY_HOUR)
        parts = (weights - 1) * math.ceil(weights[-1] / _MOST_SHIP_HOURS) // weights[-1]
        own = np.flatnonzero(parts == parts[hour]).tolist()
        hours, stride = range(own[0], own[-1] + 1), math.ceil(len(own) / _MOST_DETAILED_HOURS)
        return cls(hours, hours[hours.index(hour) % stride :: stride])
