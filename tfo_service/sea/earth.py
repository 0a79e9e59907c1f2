"""Places as the kernels hold them: in whole millionths of a degree, on WGS 84.

Whole numbers lose no precision far from the origin, as 32-bit floats would. Lengths and angles come
from series, since a library's cosine may differ between CPUs.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.compiling import compiled, in_numpy, inlined
from tfo_service.core.simd.vectors import Vector

LANES = 16
TICKS = 10**6
"""In a degree. One is 11 cm of latitude."""
TURN = 360 * TICKS

_RADIANS = math.pi / 180 / TICKS
_RADIUS_KM = 6378.137
_EQUATOR_KM = _RADIUS_KM * _RADIANS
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
    east, north = in_numpy(tick_km)(np.asarray(lat, np.float64) * TICKS)
    return east * TICKS, north * TICKS


@inlined
def sine_and_cosine(degrees: Vector) -> tuple[Vector, Vector]:
    """By a series for a sixteenth of the angle, which is then doubled four times."""
    a = degrees * (math.pi / 180 / 16)
    a2 = a * a
    sine = a * (1 - a2 * (1 / 6) * (1 - a2 * (1 / 20) * (1 - a2 * (1 / 42))))
    cosine = 1 - a2 * 0.5 * (1 - a2 * (1 / 12) * (1 - a2 * (1 / 30) * (1 - a2 * (1 / 56))))
    for _ in range(4):
        sine, cosine = 2 * sine * cosine, cosine * cosine - sine * sine
    return sine, cosine


@inlined
def arc_tangent(y: float, x: float) -> float:
    """As `math.atan2`, by a series for an eighth of the angle."""
    along = abs(x)
    for _ in range(3):
        along += math.sqrt(along * along + y * y)
    t = y / max(along, 1e-300)
    t2 = t * t
    late = 1 / 7 - t2 * (1 / 9 - t2 * (1 / 11 - t2 * (1 / 13)))
    angle = 8 * t * (1 - t2 * (1 / 3 - t2 * (1 / 5 - t2 * late)))
    return angle if x >= 0 else math.copysign(math.pi, y) - angle


@compiled
def place_in_space(ticks: Words, space_km: Floats) -> None:
    """From (place, x and y), the km from the centre of the Earth over (place, 3)."""
    for i in range(len(ticks)):
        sin_lon, cos_lon = sine_and_cosine(ticks[i, 0] / TICKS)
        sin_lat, cos_lat = sine_and_cosine(ticks[i, 1] / TICKS)
        radius_km = _RADIUS_KM / math.sqrt(1 - _E2 * sin_lat * sin_lat)
        space_km[i, 0] = radius_km * cos_lat * cos_lon
        space_km[i, 1] = radius_km * cos_lat * sin_lon
        space_km[i, 2] = radius_km * (1 - _E2) * sin_lat


def ticks_at(lat: Floats, lon: Floats) -> Words:
    """Over (..., x and y), with the longitudes within half a turn of 0."""
    return ticks_of(np.stack([(lon + 180) % 360 - 180, lat], axis=-1))


def degrees_of(ticks: Words) -> tuple[Floats, Floats]:
    """The inverse of `ticks_at`."""
    return ticks[..., 1] / TICKS, ticks[..., 0] / TICKS
