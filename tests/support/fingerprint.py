"""As a script, prints a digest of many runs, which between them take every path of the kernels."""

import hashlib
import os
import sys
from functools import cache

from tfo_service import Dp, Rhga, Tug, random_scenario, simulate
from tfo_service.core.garbage import collect_seldom

NO_CACHE = {
    "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
    "NUMBA_CACHE_DIR": "/dev/null/cache",
}
PLANNERS = [
    Rhga(),
    Rhga(cost="f1", power=2, iterations=30),
    Rhga(cost="f3", iterations=30, warm_start=True),
    Rhga(power=1.5, iterations=10, mutation="chromosome"),
    Rhga(population=131, kept=37, elite=3, iterations=10),
    Rhga(population=40, kept=20, iterations=10),
    Dp(),
    Dp(heuristic="h2", fuel_weight=3, steps_per_hour=3),
]


MIXED = [
    Tug(max_speed_kmh=27, min_speed_kmh=9, mobilisation_hours=1.5),
    Tug(north_speed_kmh=13, out_of_service=[(5, 9)]),
]


def fingerprint(fleets):
    digest = hashlib.sha256()
    for planner in PLANNERS:
        for tugs in fleets:
            scenario = random_scenario(number=tugs if isinstance(tugs, int) else 0)
            run = simulate(scenario, planner, tugs=tugs)
            digest.update(run.tracks_km.astype("<f8").tobytes())
            digest.update(repr((run.h1, run.h2, run.h2_all_hours, run.sailed_km)).encode())
    return digest.hexdigest()[:16]


def drift_fingerprint():
    from tests.support.sea import open_sea_ensemble, rough_ensemble
    from tfo_service.sea.weather.synthetic import synthetic

    digest = hashlib.sha256()
    for ensemble in (
        rough_ensemble(71, 25),
        rough_ensemble(-40, 179.9375, has_waves=True, shore_km=0, step_minutes=20),
        rough_ensemble(3, -0.0625, model="leeway", spread=3),
        open_sea_ensemble(synthetic(5), 60, 5, members=50),
    ):
        digest.update(b"".join(array.tobytes() for array in ensemble.ends))
    return digest.hexdigest()[:16]


def sea_fingerprint():
    """Whole runs, round skerries and in made-up weather."""
    import runpy

    from tests.support.sea import PENINSULA, skerries
    from tests.support.sea_runs import WORKED, Bench, changed, peninsula_study

    guard = runpy.run_path(str(WORKED.with_name("guard") / "guard.py"))["Guard"]()
    land = PENINSULA | skerries(70.375, 21.25, 1, count=30).intersection(PENINSULA.envelope)
    study = changed(peninsula_study(), "sea", land=land)
    bench, digest = Bench(changed(study, "drift", repaired_share=0.5)), hashlib.sha256()
    for scenario in bench.scenarios:
        for planner in "dp-h1", guard:
            digest.update(repr(bench.run(scenario, planner, 2)).encode())
    return digest.hexdigest()[:16]


def planning_fingerprint():
    """The planners at sea and their bound, in a storm."""
    from tests.support.sea_runs import Bench, changed, stormy_study
    from tfo_service import SeaDp, SeaRhga
    from tfo_service.sea.planners.bound.method import SeaBound

    study = stormy_study()
    bench, digest = Bench(changed(study, "scenarios", count=3)), hashlib.sha256()
    for scenario in bench.scenarios:
        for planner in SeaDp(cell_km=15), SeaRhga(cell_km=15, iterations=20), SeaBound():
            digest.update(repr(bench.run(scenario, planner, 2)).encode())
    return digest.hexdigest()[:16]


def take_wide_registers():
    """AVX-512's layout and loops in portable instructions, for a CPU that lacks its own."""
    assert "numba" not in sys.modules
    os.environ.update(NO_CACHE)
    from tfo_service.core.simd import instructions

    instructions.CPU = instructions.AnyCpu()
    instructions.CPU.register_bits = instructions.Avx512.register_bits


@cache
def fingerprints():
    parts = fingerprint([1, 3, 7]), fingerprint([MIXED]), drift_fingerprint(), sea_fingerprint()
    return " ".join([*parts, planning_fingerprint()])


if __name__ == "__main__":
    collect_seldom()
    if "--wide" in sys.argv:
        take_wide_registers()
    print(fingerprints())
