"""The last-chance test against two slow simulations of the rescue, on the built-in study."""

import sys

import numpy as np

from benchmarks.report import print_header, print_row
from tests.support.chase import Casualties, Raster, intercepted, pursued
from tests.support.sea_runs import Bench

CELLS = [("static", 1), ("f2-e1-r50", 2), ("dp-h1", 3)]


def main(scenarios=150):
    study = {"name": "s", "tugs": [1, 2, 3], "configurations": [label for label, _ in CELLS]}
    bench, random = (
        Bench({**study, "scenarios": {"count": scenarios}, "sea": {}}),
        np.random.default_rng(1),
    )
    land = bench.prepared(bench.scenarios[0])[1].waters.chart.land
    raster, fates = Raster(land, (8, 66.5, 34, 72), cell_km=1), []
    for number, scenario in enumerate(bench.scenarios):
        label, tugs = CELLS[number % len(CELLS)]
        tracks = bench.tracks(scenario, label, tugs)
        alarm = random.integers(1, len(tracks))  # all its members, so that storms count in full
        own = Casualties(*bench.prepared(scenario, tugs), tracks, None, random, [alarm])
        if len(own.grounds):
            fates.append([own.is_saved, pursued(own), intercepted(own, raster)])
    tested, *simulated = np.concatenate(fates, axis=1)
    print(
        f"Members that would ground: {len(tested):,}. The test saves {tested.mean():.1%} of them.\n"
    )
    print_header("Simulation", "Agrees", "Saved by the test alone", "Saved by the simulation alone")
    for name, own in zip(("Pursuit", "Interception on a raster"), simulated, strict=True):
        print_row(
            name, f"{(own == tested).mean():.2%}", (tested & ~own).sum(), (own & ~tested).sum()
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
