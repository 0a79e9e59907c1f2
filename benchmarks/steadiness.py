"""What it costs that a watch turns a tug round only for a gain above `--least-gain`.

Two tugs follow advice that comes every ten minutes, for days of made-up traffic in a gale.
"""

import argparse
import math
from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta
from functools import cache

import numpy as np
from scipy import stats

import tfo_service as tfo
from benchmarks.report import print_header, print_machine, print_row
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.library.adviser import Brief
from tfo_service.library.advising import adviser_for
from tfo_service.library.messages import sent_to
from tfo_service.library.watch_defaults import LEAST_GAIN
from tfo_service.traffic.synthetic import START

TUGS = {"West": (69.3, 15.5), "East": (71.2, 25.0)}
GAINS = -math.inf, 0.0005, LEAST_GAIN, 0.01
STEP_MINUTES = 10


@cache
def adviser(configuration):
    own = {"route": "north-norway", "tugs": TUGS, "wind": (20, 330), "waves": 4}
    return adviser_for(Brief(configuration=configuration, **own))


@cache
def year():
    return tfo.example_ais(366)


def advice_through(day, configuration, least_gain):
    """Each advice of the day, with the tugs where the one before has taken them."""
    own, start, standing = adviser(configuration), START + timedelta(days=day), Standing()
    first, last = (f"{start + timedelta(hours=h):%Y-%m-%dT%H}" for h in (-1, 25))
    reports = year()[year().timestamp.between(first, last)]
    with sent_to(lambda _: None):
        reading = own.given.reading_of(own.given.sources_of(reports), own.selection)
    for minute in range(0, 1440, STEP_MINUTES):
        moment = start + timedelta(minutes=minute)
        now = moment.timestamp()
        tugs = own.tugs.located([], moment, own.lookout, standing.places_at(now))
        advice = own.counsel(reading, moment, tugs, Steadiness(standing, now, least_gain))[0].advice
        old, standing = standing, standing.after(now, advice.voyages, [])
        yield advice, old, standing


def figures(day, least_gain):
    """The mean sum of the chances, and a tug's turns and km."""
    chances, turns, km = [], 0, 0
    configuration = "static" if least_gain is None else "sea-dp"
    for advice, old, new in advice_through(day, configuration, least_gain or 0):
        chances.append(sum(risk.groundings for risk in advice.tankers))
        km += sum(voyage.speed_kmh for voyage in advice.voyages) * STEP_MINUTES / 60
        for name in TUGS:
            change = new.bearing_of(name, new.seconds) - old.bearing_of(name, new.seconds)
            turns += abs((change + 180) % 360 - 180) > 90
    return np.mean(chances), turns / len(TUGS), km / len(TUGS)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=20)
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    print_machine()
    adviser("sea-dp").get_ready()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        days = range(2, 2 + 2 * arguments.days, 2)  # far enough apart to share few tankers
        columns = "Turns for a tug and day", "km", "Groundings", "Against no threshold (95%)"
        print_header("Threshold", *columns)
        free = None
        for gain in *GAINS, None:
            own = np.array(list(pool.map(figures, days, [gain] * len(days))))
            free = own[:, 0] if free is None else free
            change = (own[:, 0] - free) / free.mean()
            half = stats.t.ppf(0.975, len(days) - 1) * stats.sem(change)
            against = (
                f"{change.mean():+.1%} ({change.mean() - half:+.1%} to {change.mean() + half:+.1%})"
            )
            chance, turns, km = own.mean(axis=0)
            label = {None: "tugs that stay", GAINS[0]: "none"}.get(gain, gain)
            print_row(
                label, f"{turns:.1f}", f"{km:.0f}", f"{chance:.4f}", against * (gain != GAINS[0])
            )


if __name__ == "__main__":
    main()
