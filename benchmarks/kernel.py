"""The RHGA kernel beside its twin, pymoo, PyGAD and the floor, on one core.

Everyone makes the same 25 plans of a run: from the tug positions of the kernel's own run, with
the same forecasts. They take turns plan by plan, so that a noisy machine slows all alike, and all
plans are scored by the twin's cost function.
"""

import argparse
import os
import subprocess
import sys
import time
from collections import defaultdict

import numpy as np

from benchmarks import floor
from benchmarks.report import print_header, print_machine, print_row
from tfo_service import Forecast, Model, Rhga, random_scenario, simulate
from tfo_service.line.cross_points import cross_points
from tfo_service.line.planners.protocol import patrol_of
from tfo_service.line.planners.rhga.twin import TwinRhga, cost_function

MODEL, SETTINGS = Model(), Rhga()
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma"}


def measure(planners, tugs, scenarios):
    """The seconds for a run, and the mean cost of a plan, by name."""
    seconds, costs, rates = defaultdict(float), defaultdict(list), []
    patrol, ahead = patrol_of(MODEL, tugs, 6), MODEL.horizon_hours + 1
    for number in range(1, scenarios + 1):
        scenario = random_scenario(number=number)
        traffic = cross_points(scenario, MODEL, MODEL.final_hour + ahead)
        plans = {name: planner.start(patrol, number) for name, planner in planners.items()}
        for hour, tug_km in enumerate(simulate(scenario, SETTINGS, tugs=tugs).tracks_km[:-1]):
            forecast = Forecast(*traffic[:, hour : hour + ahead].copy())
            for name, plan in plans.items():
                repeats = 20 if name == "kernel" else 1  # one plan of its is too short to time
                began = time.perf_counter()
                for _ in range(repeats):
                    planned_km = plan(tug_km, forecast)
                seconds[name] += (time.perf_counter() - began) / repeats / scenarios
                genes = np.diff([tug_km, *planned_km], axis=0).T / MODEL.tug_max_speed_kmh
                cost = cost_function(SETTINGS, patrol, tug_km, forecast)
                costs[name].append(cost(genes.reshape(1, -1))[0])
            rates.append(floor.bits_a_second())
    for bits in 32, 16:
        needed = floor.operations(SETTINGS, MODEL, tugs, 6) * bits
        seconds[f"floor, {bits}-bit"] = needed / np.median(rates)
    return seconds, {name: np.mean(values) for name, values in costs.items()}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=3)
    parser.add_argument("--kernel-only", type=int, metavar="TUGS", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    if options.kernel_only:
        seconds, costs = measure({"kernel": SETTINGS}, options.kernel_only, options.scenarios)
        print(seconds["kernel"], costs["kernel"])
        return
    from llvmlite.binding import get_host_cpu_features

    from benchmarks.peers import Pygad, Pymoo

    planners = {"kernel": SETTINGS, "NumPy twin": TwinRhga(), "pymoo": Pymoo(), "PyGAD": Pygad()}
    print_machine()
    print_header("Tugs", "Planner", "ms a run", "× the kernel's time", "Mean cost of a plan")
    for tugs in 1, 3, 6:
        seconds, costs = measure(planners, tugs, options.scenarios)
        if get_host_cpu_features().get("avx2"):
            command = [sys.executable, "-m", __spec__.name, f"--kernel-only={tugs}", *sys.argv[1:]]
            output = subprocess.check_output(command, env={**os.environ, **AVX2})
            seconds["kernel, AVX2"], costs["kernel, AVX2"] = map(float, output.split())
        for name, taken in sorted(seconds.items(), key=lambda item: item[1]):
            ratio = taken / seconds["kernel"]
            cost = f"{costs[name]:,.0f}" if name in costs else ""
            print_row(tugs, name, f"{taken * 1e3:,.1f}", f"{ratio:,.{2 * (ratio < 10)}f}", cost)


if __name__ == "__main__":
    main()
