"""How good the planners are. First run the built-in studies `beyond` and `yardstick`."""

import argparse
import os
import time
from collections import defaultdict

import numpy as np

from benchmarks.paper import FLEETS, RHGA
from benchmarks.report import print_header, print_machine, print_row
from tfo_service import Dp, Forecast, Mip, Model, Rhga, random_scenario, simulate
from tfo_service.line.cross_points import cross_points
from tfo_service.line.fleet import bases_km
from tfo_service.line.planners.protocol import patrol_of
from tfo_service.line.planners.rhga.twin import cost_function
from tfo_service.store.connection import Store
from tfo_service.store.progress import progress_of
from tfo_service.store.view_rows import view_rows

SCORES = "h1", "h2", "h1_all_hours", "h2_all_hours"


class ToldDp(Dp):
    """Cheats: it knows that nothing counts after hour 25. That shows what not knowing costs."""

    def start(self, patrol, seed):
        honest, hours_left = super().start(patrol, seed), iter(range(25, 0, -1))

        def plan(tug_km, forecast):
            forecast.alarm_km[next(hours_left) + 1 :] = np.nan
            return honest(tug_km, forecast)

        return plan


def load(location, study):
    """By score, configuration and fleet size, the values in the order of the scenarios."""
    found = defaultdict(list)
    with Store.open(location, writable=False) as database, database.read() as connection:
        for row in view_rows(connection, "run_results", study).rows:
            for score in SCORES:
                found[score, row.configuration, row.tugs].append(getattr(row, score))
        assert progress_of(connection, study)[0].state == "done"
    return {key: np.array(values) for key, values in found.items()}


def excess(ours, theirs):
    """The paired difference in per cent of their mean, with the ratio's standard error."""
    ratio = ours.mean() / theirs.mean()
    se = (ours - ratio * theirs).std(ddof=1) / np.sqrt(len(ours)) / theirs.mean()
    return f"{100 * (ratio - 1):+.1f} ± {100 * se:.1f}"


def shown(values, score):
    return f"{values.mean():.3f}" if score.startswith("h1") else f"{values.mean():,.0f}"


def against_the_paper(runs):
    print_header("Tugs", *FLEETS)
    for score in SCORES:
        best = [min((runs[score, c, tugs] for c in RHGA), key=np.mean) for tugs in FLEETS]
        ours = [runs[score, f"dp-{score[:2]}", tugs] for tugs in FLEETS]
        print_row(f"{score}, best RHGA", *(shown(values, score) for values in best))
        print_row(f"{score}, dp-{score[:2]}", *(shown(values, score) for values in ours))
        print_row("change, %", *map(excess, ours, best))


def against_the_bound(runs):
    print_header("Per cent above the bound", "1 tug", "2 tugs", "3 tugs")
    for score in SCORES[2:]:
        bounds = {tugs: runs[score, "bound", tugs] for tugs in (1, 2, 3)}
        print_row(
            f"{score}: the bound itself", *(shown(values, score) for values in bounds.values())
        )
        rivals = ["f2-e1-r50", "f3-r100"] if score.startswith("h1") else ["f2-e2-r50"]
        told = ToldDp(heuristic=score[:2])
        for tugs, values in bounds.items():
            scenarios = (random_scenario(number=n + 1) for n in range(len(values)))
            scores = [getattr(simulate(s, told, tugs=tugs), score) for s in scenarios]
            runs[score, "dp, told the last hour", tugs] = np.array(scores)
        for label in "static", *rivals, f"dp-{score[:2]}", "dp, told the last hour", "grid-best":
            print_row(label, *(excess(runs[score, label, tugs], b) for tugs, b in bounds.items()))


def rhga_against_mip(scenarios):
    print_header(
        "First plan under f2-e1-r50", "RHGA above the MIP, %", "MIP's mean gap, %", "MIP, s"
    )
    model = Model()
    for tugs in 1, 2, 3:
        patrol, tug_km = patrol_of(model, tugs, 6), bases_km(tugs, model.zone_km)
        costs, gaps, began = [], [], time.perf_counter()
        for number in range(1, scenarios + 1):
            forecast = Forecast(*cross_points(random_scenario(number=number), model, 25))
            plans = [planner.start(patrol, number) for planner in (Rhga(), Mip())]
            moves_km = [
                np.diff([tug_km, *plan(tug_km, forecast)], axis=0).T.ravel() for plan in plans
            ]
            cost = cost_function(Rhga(), patrol, tug_km, forecast)
            costs.append(cost(np.array(moves_km) / model.tug_max_speed_kmh))
            gaps.append(plans[1].gap)
        seconds = (time.perf_counter() - began) / scenarios
        print_row(
            f"{tugs} tugs",
            excess(*np.array(costs).T),
            f"{100 * np.mean(gaps):.2f}",
            f"{seconds:.2f}",
        )


def speed(scenarios):
    planners = {"f2-e1-r50": Rhga(), "dp-h1": Dp(), "dp-h2": Dp(heuristic="h2")}
    seconds = defaultdict(float)
    for number in range(scenarios + 1):
        for tugs in FLEETS:
            for name, planner in planners.items():
                began = time.perf_counter()
                simulate(random_scenario(number=number), planner, tugs=tugs)
                seconds[name, tugs] += (time.perf_counter() - began) * (number > 0)  # 0 compiles
    print_header("A run's time over f2-e1-r50's, by tugs", *FLEETS)
    for name in "dp-h1", "dp-h2":
        print_row(name, *(f"{seconds[name, t] / seconds['f2-e1-r50', t]:.2f}" for t in FLEETS))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", default=os.environ.get("TFO_DATABASE_URL", ""))
    options = parser.parse_args()
    print_machine()
    against_the_paper(load(options.db, "beyond"))
    against_the_bound(load(options.db, "yardstick"))
    speed(50)
    rhga_against_mip(20)


if __name__ == "__main__":
    main()
