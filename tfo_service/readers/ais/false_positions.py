"""Telling false positions from true ones.

The true track is taken to be the chain of reports with the best score. Each report in it scores 1,
and a step that no ship could sail costs `LEAP_COST`. So a short excursion is left out, while a
lasting move is believed. A report is doubted if it does not end the best chain up to its own time.
"""

import math

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.compiling import compiled, inlined

MAX_SPEED_KMH = 50 * 1.852  # 50 knots
SLACK_KM = 2.0
"""How much further a ship may seem to move, as time stamps can be late or rounded to the minute."""
LEAP_COST = 20.0
_COST_A_KM = 1e-6  # of two chains with as many reports, the shorter wins
_LOOK_BACK = 200  # reports that are tried as the one before, which keeps the time linear
_EARTH_KM = 6371.0


def judge(
    bounds: NDArray[np.intp], seconds: Floats, lat: Floats, lon: Floats
) -> tuple[Bools, Bools]:
    """Whether each report is wild, and whether it is doubted, as arrays over (report,).

    The reports come vessel by vessel, in ascending time. `bounds` has the index of each vessel's
    first report, and then the end.
    """
    count = len(seconds)
    wild, doubted = np.ones(count, np.bool_), np.zeros(count, np.bool_)
    points, scores = np.empty((count, 4)), np.empty(count)
    before, leaders = np.empty(count, np.intp), np.empty(count, np.intp)
    _place(seconds, lat, lon, points)
    _chain(bounds, points, scores, before, leaders, wild, doubted)
    return wild, doubted


@compiled
def _place(seconds: Floats, lat: Floats, lon: Floats, points: Floats) -> None:
    """Fill `points` with x, y and z in km, and the time in hours.

    In space, the date line and the poles are nothing special.
    """
    for report in range(len(seconds)):
        north, east = math.radians(lat[report]), math.radians(lon[report])
        from_axis = _EARTH_KM * math.cos(north)
        points[report, 0] = from_axis * math.cos(east)
        points[report, 1] = from_axis * math.sin(east)
        points[report, 2] = _EARTH_KM * math.sin(north)
        points[report, 3] = seconds[report] / 3600


@compiled
def _chain(
    bounds: NDArray[np.intp],
    points: Floats,
    scores: Floats,
    before: NDArray[np.intp],
    leaders: NDArray[np.intp],
    wild: Bools,
    doubted: Bools,
) -> None:
    """`scores` and `before` describe the best chain that ends in each report.

    `leaders` has the end of the best chain among the reports up to each one.
    """
    for vessel in range(len(bounds) - 1):
        first, end = bounds[vessel], bounds[vessel + 1]
        scores[first], before[first], leaders[first] = 1.0, -1, first
        for report in range(first + 1, end):
            leader = leaders[report - 1]
            score, before[report] = _best_link(points, scores, leaders, first, report)
            scores[report] = score + 1
            doubted[report] = scores[report] <= scores[leader]
            leaders[report] = leader if doubted[report] else report
        # Walk the best chain back from its end. Every report that is not on it stays wild.
        report = leaders[end - 1]
        while report >= 0:
            wild[report] = False
            report = before[report]


@inlined
def _best_link(
    points: Floats, scores: Floats, leaders: NDArray[np.intp], first: int, report: int
) -> tuple[float, int]:
    """The best score with which a chain arrives at the report, and from where; -1 starts anew."""
    link = leaders[report - 1]
    best = scores[link] - LEAP_COST
    if best <= 0:
        best, link = 0.0, -1
    for earlier in range(report - 1, max(first, report - _LOOK_BACK) - 1, -1):
        if scores[leaders[earlier]] <= best:  # no chain that ends here or earlier can do better
            break
        score = scores[earlier] - _step_cost(points, earlier, report)
        if score > best:
            best, link = score, earlier
    return best, link


@inlined
def _step_cost(points: Floats, one: int, other: int) -> float:
    squares = 0.0
    for axis in range(3):
        squares += (points[other, axis] - points[one, axis]) ** 2
    km = math.sqrt(squares)
    reach_km = SLACK_KM + MAX_SPEED_KMH * (points[other, 3] - points[one, 3])
    return km * _COST_A_KM if km <= reach_km else math.inf
