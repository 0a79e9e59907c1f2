"""Places as the kernels hold them: in whole millionths of a degree, on WGS 84.

Whole numbers lose no precision far from the origin, as 32-bit floats would. The lengths of a degree
come from series, since a library's cosine may differ between CPUs.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.compiling import inlined
from tfo_service.core.simd.vectors import Vector

LANES = 16
TICKS = 10**6
"""In a degree. One is 11 cm of latitude."""
TURN = 360 * TICKS

_RADIANS = math.pi / 180 / TICKS
_EQUATOR_KM = 6378.137 * _RADIANS
_E2 = 0.00669437999  # the square of the eccentricity
_MERIDIAN_KM = _EQUATOR_KM * (1 - _E2)


def ticks_of(degrees: ArrayLike) -> Words:
    return np.rint(np.asarray(degrees, np.float64) * TICKS).astype(np.int32)


@inlined
def tick_km(lat: Vector) -> tuple[Vector, Vector]:
    """The length of a tick eastward and northward. The latitude is in ticks, as floats."""
    angle = lat * _RADIANS
    a2 = angle * angle
    cosine = (
        (((a2 * (-1 / 3628800) + 1 / 40320) * a2 - 1 / 720) * a2 + 1 / 24) * a2 - 0.5
    ) * a2 + 1
    s = cosine * cosine * -_E2 + _E2
    east = cosine * ((s * (0.375 * _EQUATOR_KM) + 0.5 * _EQUATOR_KM) * s + _EQUATOR_KM)
    return east, (s * (1.875 * _MERIDIAN_KM) + 1.5 * _MERIDIAN_KM) * s + _MERIDIAN_KM


def degree_km(lat: ArrayLike) -> tuple[Floats, Floats]:
    """The length of a degree eastward and northward, by the same series."""
    east, north = tick_km.py_func(np.asarray(lat, np.float64) * TICKS)  # type: ignore[attr-defined]
    return east * TICKS, north * TICKS
