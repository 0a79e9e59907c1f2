"""How often the 95% interval of a study that stopped itself holds the true mean, by simulation.

The scores are those of the static strategy, drawn from their known distribution, so the true means
are the closed forms. The looks, the rule and the interval are the product's own.
"""

import argparse
from typing import NamedTuple

import numpy as np

from benchmarks.report import print_header, print_row
from tfo_service.analysis.paired import estimate, is_precise
from tfo_service.core.targets import precision_from
from tfo_service.studies.drawing import next_look

LEFT_HOURS = np.arange(5, 10)
MOST = 20_000


class Case(NamedTuple):
    metric: str
    tugs: int
    precision: str

    @property
    def name(self):
        return f"{self.metric} with {self.tugs} tugs to {precision_from(self.precision)}"

    def draw(self, count, rng):
        distance_km = rng.uniform(0, 750 / self.tugs, (count, 6))
        hours = rng.choice(LEFT_HOURS, (count, 6))
        if self.metric == "h1":
            return (distance_km > 20 * hours).sum(axis=1, dtype=float)
        return (np.maximum(distance_km - 5 * hours, 0) ** 2).sum(axis=1)

    @property
    def mean(self):
        half_km = 750 / self.tugs
        if self.metric == "h1":
            return 6 * np.maximum(0, 1 - 20 * LEFT_HOURS / half_km).mean()
        return 6 * ((half_km - 5 * LEFT_HOURS) ** 3 / (3 * half_km)).mean()


CASES = [
    Case("h1", 2, "5%"),
    Case("h1", 4, "0.1"),
    Case("h1", 6, "10%"),
    Case("h1", 6, "0.1"),
    Case("h1", 7, "20%"),
    Case("h1", 7, "0.05"),
    Case("h2", 2, "10%"),
    Case("h2", 6, "5%"),
]


def coverage(case, studies, rng):
    """The share of so many studies whose interval holds the true mean, and their median size."""
    precision, unit, held, sizes = precision_from(case.precision), int(case.metric == "h1"), 0, []
    for _ in range(studies):
        scores = np.empty(0)
        while len(scores) < MOST and not is_precise(estimate(scores, unit=unit), precision):
            scores = np.append(scores, case.draw(next_look(len(scores), MOST) - len(scores), rng))
        low, high = estimate(scores, unit=unit).interval
        held += low <= case.mean <= high
        sizes.append(len(scores))
    return held / studies, int(np.median(sizes))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studies", type=int, default=10_000)
    studies, rng = parser.parse_args().studies, np.random.default_rng(0)
    print_header("Score and precision", "True mean", "Median scenarios", "Coverage")
    for case in CASES:
        covered, size = coverage(case, studies, rng)
        mean = f"{case.mean:,.{2 if case.metric == 'h1' else 0}f}"
        print_row(case.name, mean, f"{size:,}", f"{covered:.1%}")


if __name__ == "__main__":
    main()
