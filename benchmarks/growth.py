"""How a run's time grows with ten times the tugs, the tankers or the horizon."""

import time

from benchmarks import floor
from benchmarks.report import print_header, print_machine, print_row
from tfo_service import Model, Rhga, random_scenario, simulate

SIZES = {
    "3 tugs, 6 tankers, 24 hours": (3, 6, 24),
    "30 tugs": (30, 6, 24),
    "60 tankers": (3, 60, 24),
    "240 hours": (3, 6, 240),
}
SCENARIOS = 20


def main():
    simulate(random_scenario(), Rhga(), tugs=1)
    seconds = dict.fromkeys(SIZES, 0.0)
    for number in range(1, SCENARIOS + 1):
        for name, (tugs, tankers, hours) in SIZES.items():
            scenario = random_scenario(number=number, tankers=tankers)
            began = time.perf_counter()
            simulate(scenario, Rhga(), tugs=tugs, model=Model(horizon_hours=hours))
            seconds[name] += (time.perf_counter() - began) / SCENARIOS
    jobs = {
        name: floor.operations(Rhga(), Model(horizon_hours=hours), tugs, tankers)
        for name, (tugs, tankers, hours) in SIZES.items()
    }
    usual = next(iter(SIZES))
    print_machine()
    print_header("Size", "ms a run", "× the time", "× the cost function's arithmetic")
    for name, taken in seconds.items():
        ratios = taken / seconds[usual], jobs[name] / jobs[usual]
        print_row(name, f"{taken * 1e3:.1f}", *(f"{ratio:.1f}" for ratio in ratios))


if __name__ == "__main__":
    main()
