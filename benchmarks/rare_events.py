"""Intervals and storms drawn more often, at sea: python -m benchmarks.rare_events

It runs two large studies, and takes each as a population whose mean is the truth. Small studies are
drawn from them, and get the product's own intervals. The runs take about five minutes of one core,
and --db keeps them for the next time.
"""

import argparse
import tempfile
import warnings
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

import tfo_service as tfo
from benchmarks.report import print_header, print_row
from tests.support.sea_runs import Bench
from tfo_service.analysis import paired
from tfo_service.core.targets import precision_from
from tfo_service.sea import noise
from tfo_service.sea.metrics import SEA_CARD, STORM
from tfo_service.sea.model import SeaModel
from tfo_service.sea.timing import start_hour
from tfo_service.sea.weather.synthetic import _component
from tfo_service.studies.drawing import next_look

PLANNERS = "static", "f2-e1-r50"
SIZES = 20, 50, 200, 1000, 4000
GROUNDINGS, OIL, OWN = map(SEA_CARD.metric, ("groundings", "oil_at_risk_tonnes", "own"))


class Population(NamedTuple):
    """The scores are static's, and the differences those of the planner less static."""

    study: dict
    groundings: np.ndarray
    unaided: np.ndarray
    oil: np.ndarray
    difference: np.ndarray
    oil_difference: np.ndarray

    @classmethod
    def run(cls, database, name, tugs, **scenarios):
        study = {"name": name, "seed": 7, "tugs": [tugs], "configurations": list(PLANNERS)}
        study |= {"scenarios": scenarios, "sea": {}}
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            runs = database.run(study).runs()
        static, planned = (runs[runs.configuration == label] for label in PLANNERS)
        scores = GROUNDINGS.name, SEA_CARD.at_stake, OIL.name
        differences = (planned[m].to_numpy() - static[m].to_numpy() for m in SEA_CARD.lead)
        return cls(study, *(static[metric].to_numpy() for metric in scores), *differences)

    @property
    def prevented(self):
        return 1 - self.groundings.sum() / self.unaided.sum()


def plain(found):
    """Student's interval, and for a share that of the delta method."""
    return replace(found, margin_se=found.se, slopes=(0, 0))


def questions(population):
    """By name: the truth, the least p-value that holds it, and what estimates it from two draws."""
    own = population

    def mean(values, metric):
        return values.mean(), 0.05, lambda at, _: paired.mean_of(values[at], metric)

    def difference(values, metric, level=0.05):
        return values.mean(), level, lambda at, _: paired.difference_of(values[at], metric)

    def share(at, _):
        return paired.share_prevented(own.groundings[at], own.unaided[at], STORM)

    def two_studies(*draws):
        sides = zip((own.groundings + own.difference, own.groundings), draws, strict=True)
        return paired.unpaired(*(paired.mean_of(values[at], GROUNDINGS) for values, at in sides))

    return {
        "Mean `groundings`": mean(own.groundings, GROUNDINGS),
        "Mean `groundings_unaided`": mean(own.unaided, GROUNDINGS),
        "Mean `oil_at_risk_tonnes`": mean(own.oil, OIL),
        "Share prevented": (own.prevented, 0.05, share),
        "Paired difference": difference(own.difference, GROUNDINGS),
        "The same in oil": difference(own.oil_difference, OIL),
        "One of 10 pairs in a ranking (99.5%)": difference(own.difference, GROUNDINGS, 0.005),
        "Two independent studies": (own.difference.mean(), 0.05, two_studies),
        "`groundings` as an own heuristic": mean(own.groundings, OWN),
    }


def coverage(estimates, truth, level):
    """Ours and Student's, of the studies that get an interval from us."""
    given = [found for found in estimates if found.margin_se is not None]

    def holds(found):
        has_width = found.margin_se or any(found.slopes)
        return has_width and replace(found, mean=found.mean - truth).p_value >= level

    ours, students = (np.mean([*map(holds, own)]) for own in (given, map(plain, given)))
    return f"{100 * ours:.1f} ({100 * students:.1f})"


def print_coverage(title, population, studies, random):
    print_header(f"{title}: % covered (by Student's t)", *(f"n = {n:,}" for n in SIZES))
    count, widths = len(population.groundings), []
    for name, (truth, level, estimate) in questions(population).items():
        cells = []
        for n in SIZES:
            found = [estimate(*random.integers(count, size=(2, n))) for _ in range(studies)]
            cells.append(coverage(found, truth, level))
            if name == "Mean `groundings`":
                ours, theirs = (
                    np.ptp(np.clip([own.interval for own in each], 0, None), axis=1).mean()
                    for each in (found, map(plain, found))
                )
                widths.append(f"{ours / theirs:.2f}")
        print_row(name, *cells)
    print_row("Width for mean `groundings`, over Student's", *widths)


def print_stopping(populations, studies, random, most=20_000):
    print_header("Stopping on `groundings`", "Median scenarios", "% covered (by Student's t)")
    for (title, population), asked in (
        *product(list(populations.items())[:1], ("30%", "10%", "5%")),
        *product(list(populations.items())[1:], ("0.002", "0.0005")),
    ):
        values, precision, ends = population.groundings, precision_from(asked), []
        for _ in range(studies):
            scores, found = np.empty(0), paired.Estimate(0, 0)
            while found.n < most and not paired.is_precise(found, precision):
                more = random.choice(values, next_look(found.n, most) - found.n)
                found = paired.mean_of(scores := np.append(scores, more), GROUNDINGS)
            ends.append(found)
        size = int(np.median([found.n for found in ends]))
        print_row(f"{title}, to {precision}", f"{size:,}", coverage(ends, values.mean(), 0.05))


def weather_features(study):
    """What is known of each scenario before its run, as (scenario, feature).

    They are the wind's speed and its run toward each of 12 directions, in six parts of the
    scenario's time, and the longest run of a day and of two days toward each.
    """
    bench = Bench(study)
    model, seed = SeaModel.of(bench.study.model), bench.study.seed
    before, after = map(int, model.weather_hours)
    starts = (start_hour(model, scenario, seed) for scenario in bench.scenarios)
    spans = [range(start + before, start + after) for start in starts]
    east, north = (
        np.array([_component(seed, noise.WIND + 2 * axis, span) for span in spans])
        for axis in (0, 1)
    )
    angles = np.radians(np.arange(0, 360, 30))[:, None, None]
    along = np.sin(angles) * east + np.cos(angles) * north
    winds = np.concatenate([along, np.hypot(east, north)[None]])
    parts = [part.mean(axis=2) for part in np.array_split(winds, 6, axis=2)]
    run = winds.cumsum(axis=2)
    longest = [(run[..., hours:] - run[..., :-hours]).max(axis=2) for hours in (24, 48)]
    found = np.concatenate(parts + longest).clip(0).T
    found = np.hstack([found, np.sqrt(found)])
    return (found - found.mean(axis=0)) / found.std(axis=0)


def fitted(features, target, ridge):
    """The coefficients of a regression with a log link, whose last is the constant."""
    design = np.c_[features, np.ones(len(features))]
    penalty = np.diag([*[ridge * len(design)] * features.shape[1], 0])
    target, beta = target / target.mean(), np.zeros(design.shape[1])
    for _ in range(25):
        mean = np.exp(design @ beta)
        slope = design.T @ (target - mean) - penalty @ beta
        step = np.linalg.solve(design.T * mean @ design + penalty, slope)
        beta += step / max(1, np.abs(design @ step).max() / 2)
    return beta


def variance_left(features, values):
    """The variance with the best density, over that with even chances.

    Each half of the scenarios is judged with the density fitted on the other. The kind of density
    is then chosen on the judged halves themselves, which favours the method.
    """
    halves, ratios = np.array_split(np.arange(len(values)), 2), []
    # Weights may be divided by their number or by their sum. The latter centres the values.
    for centre, power, ridge in product((0, values.mean()), (1, 2), (0.01, 0.1, 1, 10)):
        size, logs = np.abs(values - centre), np.empty(len(values))
        for own, other in halves, halves[::-1]:
            beta = fitted(features[other], size[other] ** power, ridge)
            logs[own] = (features[own] @ beta[:-1] + beta[-1]) / power
        for sharpness, even_share in product((0.6, 0.8, 1, 1.25), (0.02, 0.1, 0.3)):
            density = np.exp(sharpness * logs)
            density = even_share + (1 - even_share) * density / density.mean()
            ratios.append((size**2 / density).mean() - (values.mean() - centre) ** 2)
    return min(ratios) / values.var()


def print_savings(populations):
    columns = "Mean `groundings`", "Share prevented", "Paired difference", "`groundings_unaided`"
    print_header("Scenarios saved by drawing storms more often", *columns)
    for title, own in populations.items():
        features = weather_features(own.study)
        residual = own.groundings - (1 - own.prevented) * own.unaided
        each = own.groundings, residual, own.difference, own.unaided
        print_row(title, *(f"{1 - variance_left(features, values):.0%}" for values in each))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=6000)
    parser.add_argument("--studies", type=int, default=2000)
    parser.add_argument("--db")
    options, random = parser.parse_args(), np.random.default_rng(0)
    with tempfile.TemporaryDirectory() as folder:
        database, count = tfo.Database(options.db or f"{folder}/tfo.db"), options.scenarios
        populations = {
            "Built-in traffic, 2 tugs": Population.run(database, "usual", 2, count=count),
            "No port calls, 3 tugs": Population.run(
                database, "lanes", 3, count=count, port_call_share=0
            ),
        }
    print_header("Population", "Mean `groundings`", "Not 0", "Held by the worst 1%", "Prevented")
    for title, own in populations.items():
        values = np.sort(own.groundings)
        shares = (values > 0).mean(), values[-(count // 100) :].sum() / values.sum(), own.prevented
        print_row(title, f"{values.mean():.2g}", *(f"{share:.1%}" for share in shares))
    print_savings(populations)
    for title, population in populations.items():
        print_coverage(title, population, options.studies, random)
    print_stopping(populations, options.studies, random)


if __name__ == "__main__":
    main()
