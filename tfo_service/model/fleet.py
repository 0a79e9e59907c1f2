"""Where the tugs start."""

import numpy as np

from tfo_service.model.arrays import Floats


def bases_km(tugs: int, zone_km: float) -> Floats:
    """The middles of `tugs` equal parts of the zone, south to north."""
    return np.arange(1 - tugs, tugs, 2, dtype=np.float64) * zone_km / (2 * tugs)
