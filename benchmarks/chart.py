"""Making and using the chart of northern Norway: python -m benchmarks.chart

Times are CPU seconds of one core, with an empty cache and with the kernels compiled. Distances by
water are compared with a brute-force search among all the corners of two pieces of the real coast.
"""

import os
import tempfile
import time

import numpy as np

from benchmarks.report import print_header, print_machine, print_row
from tests.support.exact_ways import afloat, exact_km
from tfo_service.readers.land.reading import read_land
from tfo_service.sea.area import Area
from tfo_service.sea.earth import ticks_at
from tfo_service.sea.land.afloat import Shoreline
from tfo_service.sea.land.cache import CACHE_VARIABLE
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.pilot import Pilot
from tfo_service.sea.land.ways import Ways

NORTH_NORWAY = Area(8, 66, 35, 73)
PIECES = {"Round Tromsø": Area(17.5, 69.4, 20, 70.1), "Finnmark": Area(23.5, 70.2, 29, 71.5)}
PLACES = 200


def timed(step, work):
    start = time.process_time()
    result = work()
    print_row(step, f"{time.process_time() - start:.2f}")
    return result


def print_times(world, random):
    print_header("Northern Norway, 8 to 35° E and 66 to 73° N", "Seconds")
    for verb in "Make", "Reuse":
        chart = timed(f"{verb} the chart", lambda: Chart.of(world, NORTH_NORWAY))
        ways = timed(f"{verb} the ways", lambda chart=chart: Ways.of(chart))
    lat, lon = afloat(chart.land, NORTH_NORWAY, 50_000, random)
    pilot, spots, some = Pilot(ways), Spots.of(ticks_at(lat, lon)), np.arange(1000)
    timed("1,000 shortest ways, pair by pair", lambda: pilot.km(spots, some, spots, some + 1000))
    timed("From 3 places to 5,000", lambda: ways.km(lat[:3], lon[:3], lat[:5000], lon[:5000]))
    timed(
        "From 200 places to 50,000, with `straight_km=0`",
        lambda: ways.km(lat[:200], lon[:200], lat, lon, straight_km=0),
    )


def print_errors(world, random):
    columns = "Median error", "Worst, km", "Worst share of 3% + 3 km", "Ways missed or made up"
    print_header("Coast", "Pairs", "Longest, km", *columns)
    for name, area in PIECES.items():
        chart = Chart.of(world, area)
        lat, lon = afloat(chart.land, area, PLACES, random)
        pairs = np.triu_indices(PLACES, 1)
        exact = exact_km(chart.land, lat, lon)[pairs]
        spots = Spots.of(ticks_at(*Shoreline(chart).afloat(lat, lon)))  # a place may touch the land
        found = Pilot(Ways.of(chart)).km(spots, pairs[0], spots, pairs[1])
        wrong = (np.isinf(exact) != np.isinf(found)).sum()
        is_joined = np.isfinite(exact + found)
        exact, error = exact[is_joined], np.abs(found[is_joined] - exact[is_joined])
        worst = f"{error.max():.2f}", f"{(error / (0.03 * exact + 3)).max():.0%}"
        median = f"{np.median(error / exact):.2%}"
        print_row(name, f"{len(exact):,}", f"{exact.max():.0f}", median, *worst, wrong)


def main():
    print_machine()
    world, random = read_land("world", print), np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        os.environ[CACHE_VARIABLE] = folder
        compiling = Ways.of(Chart.of(world, Area(18, 69, 19, 70)))
        compiling.km(70, 17, 70, 20)
        spots, first = Spots.of(ticks_at(np.full(2, 70.0), np.array([17, 20.0]))), np.zeros(1, int)
        Pilot(compiling).km(spots, first, spots, first + 1)
        print_times(world, random)
        print_errors(world, random)


if __name__ == "__main__":
    main()
