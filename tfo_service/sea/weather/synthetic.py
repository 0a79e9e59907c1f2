"""Made-up weather for the whole sea at once, with the statistics of a Norwegian hindcast.

The wind's two components are normal and independent, so its speed is Weibull with shape 2. Each is
a quick and a slow part, which together have the hindcast's autocorrelation.
"""

import math
from functools import partial

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.sea import noise
from tfo_service.sea.weather.fields import Quantity
from tfo_service.sea.weather.grid import Window
from tfo_service.sea.weather.layers import ALWAYS, HOUR, Frames, Layer
from tfo_service.sea.weather.packing import USUAL_HEIGHT_PER_WIND2, packed

SYNTHETIC, SOURCE = "synthetic", "made-up weather"
_WEIBULL_SCALE_MS = 9.5
_PARTS = (0.7, 0.9533), (0.3, 0.997)  # the share of the variance, and what is left after an hour
_MEMORY_HOURS = 1500
_TAP_UNIT = 2**-24


def synthetic(seed: int) -> list[Layer]:
    """Wind and waves for every hour there is. There is no current."""
    quantities: list[Quantity] = ["wind", "waves"]
    return [
        Layer(own, None, Window(), *ALWAYS, HOUR, SOURCE, partial(_frames, own, seed))
        for own in quantities
    ]


def _frames(quantity: Quantity, seed: int, start: int, end: int, window: Window) -> Frames:
    hours = range(-(-start // HOUR), end // HOUR + 1)
    east, north = (_component(seed, noise.WIND + 2 * axis, hours) for axis in (0, 1))
    height = 1.0 + USUAL_HEIGHT_PER_WIND2 * (east * east + north * north)
    values = (east, north) if quantity == "wind" else (height, height * np.nan)
    words = packed(quantity, np.stack(values, -1))
    return zip((hour * HOUR for hour in hours), words[:, None, None], strict=True)


def _component(seed: int, stream: int, hours: range) -> Floats:
    """A moving average of noise, in whole numbers, whose sum does not depend on their order."""
    total = np.zeros(len(hours), np.int64)
    for number, (share, kept) in enumerate(_PARTS):
        fading = np.cumprod([math.sqrt(share * (1 - kept * kept)), *[kept] * _MEMORY_HOURS])
        past = hours.start - _MEMORY_HOURS, len(hours) + _MEMORY_HOURS
        taps = np.rint(fading / _TAP_UNIT).astype(np.int64)
        total += np.convolve(noise.draws(seed, stream + number, *past), taps, "valid")
    return total.astype(np.float64) * (_TAP_UNIT / noise.SIGMA * _WEIBULL_SCALE_MS / math.sqrt(2))
