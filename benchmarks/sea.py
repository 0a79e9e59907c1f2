"""What a scenario's ensembles and runs cost at sea, how that grows, and a worker's memory."""

import runpy
import subprocess
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.report import print_header, print_machine, print_row
from tests.support.sea_runs import WORKED, Bench, changed
from tests.support.user import User
from tfo_service import Rhga, SeaRhga, random_scenario, simulate
from tfo_service.sea.planners.bound.method import SeaBound

STUDY = {
    "name": "s",
    "tugs": [3, 10],
    "configurations": ["static", "f2-e1-r50", "dp-h1", "sea-dp"],
    "scenarios": {"count": 100},
    "sea": {},
}
SIZES = {
    "6 tankers, 100 members": STUDY,
    "60 tankers": changed(STUDY, "scenarios", tankers=60),
    "1,000 members": changed(STUDY, "drift", members=1000),
}
GUARD = WORKED.with_name("guard") / "guard.py"
RHGA, SCORING, FORECASTS = "An RHGA run on the line", "Ensembles that score", "Forecast ensembles"


def costs(study):
    """The CPU ms of each step for a scenario, once the tables of distances are filled."""
    bench, guard, seconds = Bench(study), runpy.run_path(str(GUARD))["Guard"](), Counter()

    def timed(step, work, *arguments, **options):
        began = time.process_time()
        work(*arguments, **options)
        seconds[step] += time.process_time() - began

    def drift(scenario, *hours):
        situation = bench.prepared(scenario)[0]
        for ensembles in [situation.expected(hour)[0] for hour in hours] or [situation.scoring]:
            list(ensembles.threats())

    for is_warm in False, True:
        seconds.clear()
        for number, scenario in enumerate(bench.scenarios, start=1):
            timed(RHGA, simulate, random_scenario(number=number), Rhga(), tugs=3)
            timed(SCORING, drift, scenario)
            timed(FORECASTS, drift, scenario, *range(25))
            for label in study["configurations"]:
                timed(f"A run of `{label}`", bench.run, scenario, label, 3)
            if not is_warm and number > 3:  # which is enough to load the kernels
                continue
            timed("A run of `sea-dp` with 10 tugs", bench.run, scenario, "sea-dp", 10)
            if study is STUDY:
                timed("A run of the example `guard`", bench.run, scenario, guard, 3)
                timed("A run of `sea-bound`", bench.run, scenario, SeaBound(), 3)
                timed("A run of `sea-rhga`", bench.run, scenario, SeaRhga(), 3)
    return {step: 1000 * own / len(bench.scenarios) for step, own in seconds.items()}


def peak_mb(study):
    """Of a run with one job that must compile its kernels and make its chart."""
    with tempfile.TemporaryDirectory() as folder:
        user, child, both = User(Path(folder), NUMBA_CACHE_DIR=folder), 0, 0
        path = user.study(
            **{**changed(study, "scenarios", count=40), "configurations": ["dp-h1", "sea-dp"]}
        )
        process = user.start("run", path, "--jobs", 1)
        while process.poll() is None:
            with suppress(psutil.Error, subprocess.TimeoutExpired):
                parent = psutil.Process(process.pid)
                sizes = [own.memory_info().rss / 1e6 for own in (parent, *parent.children())]
                child, both = max(child, *sizes[1:], 0), max(both, sum(sizes))
                process.wait(0.02)
        assert process.returncode == 0, process.output
        return child, both


def main():
    print_machine()
    usual, *larger = (costs(study) for study in SIZES.values())
    print_header("With 3 tugs", "ms", "RHGA runs", *(f"× with {size}" for size in list(SIZES)[1:]))
    for step, ms in usual.items():
        growth = (f"{own[step] / ms:.1f}" if step in own and step != RHGA else "" for own in larger)
        print_row(step, f"{ms:.1f}", f"{ms / usual[RHGA]:.1f}", *growth)
    print_header("Most memory, MB", "The process that computes", "With its parent")
    for size, study in SIZES.items():
        print_row(size, *(f"{own:.0f}" for own in peak_mb(study)))


if __name__ == "__main__":
    main()
