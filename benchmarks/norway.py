"""The tables and maps of "Where the tugs should be". It first runs whatever FOLDER lacks."""

import argparse
import tomllib
from functools import cache
from pathlib import Path

import numpy as np
from scipy.stats import spearmanr

import tfo_service as tfo
from benchmarks.norway_studies import (
    ASSUMPTIONS,
    FUEL_WEIGHTS,
    RIVALS,
    SIZES,
    SWEPT,
    USUAL,
    run_all,
)
from benchmarks.paper import RHGA
from benchmarks.report import print_header, print_row
from tfo_service.analysis.paired import difference_of
from tfo_service.sea.metrics import SEA_CARD

TUGS = "1 tug", "2 tugs", "3 tugs"
EVEN, BEST = [str(size) for size in SIZES], [f"best-{size}" for size in SIZES]


class Tables:
    def __init__(self, folder):
        self.folder, self.database = folder, tfo.Database(folder / "tfo.db")
        self._runs = cache(lambda study: self.database.study(study).runs())

    def of(self, study, configuration, fleet, score="groundings"):
        """Over the scenarios, in their order."""
        runs = self._runs(study)
        own = runs[(runs.configuration == configuration) & (runs.fleet == fleet)]
        return own.sort_values("scenario_number")[score].to_numpy(float)

    def rival(self, study, fleet):
        return min((self.of(study, label, fleet) for label in RIVALS), key=np.mean)

    def means(self, study, title, labels=USUAL):
        print_header(title, *TUGS)
        for start, fleets in ("even", EVEN), ("the best", BEST):
            for label in labels:
                cells = (mean(self.of(study, label, fleet)) for fleet in fleets)
                print_row(f"`{label}` from {start} bases", *cells)
        for score in "groundings_hopeless", "groundings_unaided":
            print_row(score, mean(self.of(study, "static", "1", score)))

    def gains(self, study, title):
        def row(name, ours, theirs):
            print_row(name, *map(change, ours, theirs))

        def each(label, fleets):
            return [self.of(study, label, fleet) for fleet in fleets]

        even, best = each("sea-dp", EVEN), each("sea-dp", BEST)
        rivals = [[self.rival(study, fleet) for fleet in own] for own in (EVEN, BEST)]
        print_header(title, *TUGS)
        row("`sea-dp` against the line's best, both from even bases", even, rivals[0])
        row("The same, both from the best bases", best, rivals[1])
        row("`sea-dp` from the best bases against the line's best from even ones", best, rivals[0])
        row(
            "`static` at the best bases against even ones",
            each("static", BEST),
            each("static", EVEN),
        )
        row("`static` at the best bases against the line's best", each("static", BEST), rivals[0])
        row("`sea-dp` against `static`, both at the best bases", best, each("static", BEST))
        row("`sea-dp` from even bases against `static` at the best", even, each("static", BEST))
        row(
            "One `sea-dp` tug from its best base against the line's best three",
            best[:1],
            rivals[0][2:],
        )
        print_header("One more tug", "The second", "The third")
        for label, start, fleets in [
            ("static", "even", EVEN),
            ("f2-e1-r50", "even", EVEN),
            ("static", "the best", BEST),
            ("sea-dp", "the best", BEST),
        ]:
            row(f"`{label}` from {start} bases", each(label, fleets)[1:], each(label, fleets)[:2])

    def sailing(self):
        print_header("From the best bases: km a day for each tug, and the change", *TUGS)
        rows = [
            ("day", "f2-e1-r50"),
            ("day", "sea-dp"),
            *(("fine", f"fuel {w}") for w in FUEL_WEIGHTS),
        ]
        for study, label in rows:
            cells = (
                f"{self.of(study, label, fleet, 'sailed_km').mean() / size * 24 / 25:.0f} km, "
                + change(self.of(study, label, fleet), self.of("day", "static", fleet))
                for size, fleet in zip(SIZES, BEST, strict=True)
            )
            print_row(label, *cells)
        week = (
            self.of("week", "sea-dp", f, "sailed_km").mean() / n / 7 for n, f in enumerate(BEST, 1)
        )
        print_row("sea-dp over a week", *(f"{km:.0f} km" for km in week))

    def bound(self):
        steps = [("day", "sea-dp"), ("known weather", "sea-dp"), ("day", "hindsight")]
        print_header("From the best bases: the mean, and how far above the bound", *TUGS)
        for study, label in (*steps, ("fine", "fine hindsight"), ("day", "sea-bound")):
            pairs = [(self.of(study, label, f), self.of("day", "sea-bound", f)) for f in BEST]
            assert all((ours >= bound).all() for ours, bound in pairs)
            print_row(f"{label}, {study}", *(f"{mean(a)}, {change(a, b)}" for a, b in pairs))
        for study, label in steps[1:]:
            cells = (change(self.of("day", "sea-dp", f), self.of(study, label, f)) for f in BEST)
            print_row(f"sea-dp against {label}, {study}", *cells)
        for name, fleets in ("even", EVEN), ("best", BEST):
            cells = (
                change(self.of("day", "sea-dp", f), self.of("day", "sea-bound", f)) for f in fleets
            )
            print_row(f"sea-dp above the bound, {name} bases", *cells)
        cells = (
            change(self.of("day", "sea-bound", best), self.rival("day", even))
            for even, best in zip(EVEN, BEST, strict=True)
        )
        print_row("The bound against the line's best from even bases", *cells)

    def genetic(self):
        print_header("`sea-rhga` from even bases, against", *TUGS)
        ours = [self.of("genetic", "sea-rhga", fleet) for fleet in EVEN]
        for label in "f2-e1-r50", "sea-dp":
            theirs = (self.of("day", label, fleet)[: len(ours[0])] for fleet in EVEN)
            print_row(f"`{label}`", *map(change, ours, theirs))
        print_row(
            "km a day",
            *(
                f"{self.of('genetic', 'sea-rhga', f, 'sailed_km').mean() / int(f) * 24 / 25:.0f}"
                for f in EVEN
            ),
        )

    def ranking(self):
        print_header("The paper's 15 configurations", *TUGS)
        labels, columns = ["static", *RHGA], []
        for fleet in EVEN:
            line = {own: self.of("paper on the line", own, fleet, "h1").mean() for own in labels}
            sea = {own: self.of("paper at sea", own, fleet) for own in labels}
            on_line, at_sea = (
                sorted(labels, key=line.get),
                sorted(labels, key=lambda o: sea[o].mean()),
            )
            agreement = spearmanr(list(line.values()), [own.mean() for own in sea.values()])[0]
            columns.append(
                {
                    "Rank correlation": f"{agreement:.2f}",
                    "Best on the line": on_line[0],
                    "Its place at sea": at_sea.index(on_line[0]) + 1,
                    "Best at sea": at_sea[0],
                    "The first against the second, at sea": change(sea[on_line[0]], sea[at_sea[0]]),
                    "Place of `static` on the line": on_line.index("static") + 1,
                    "Place of `static` at sea": at_sea.index("static") + 1,
                    "Order at sea": " ".join(f"{o} {mean(sea[o])}" for o in at_sea),
                }
            )
        for key in columns[0]:
            print_row(key, *(column[key] for column in columns))

    def assumptions(self):
        studies = set(self.database.studies().study)
        titles = [title for title in ASSUMPTIONS if f"{title}, based" in studies]
        for size in 2, 3:
            print_header(
                f"With {size} tugs",
                *("No tug", "Hopeless", "`sea-dp`, own bases", "Paper's planner against static"),
                *("Planning at sea", "Bases", "Patrol", "Usual bases", "Third tug"),
            )
            for title in "As built in", *titles:
                is_usual = title not in titles
                even, based = ("day", "day") if is_usual else (title, f"{title}, based")
                own, count = ("best", SWEPT) if is_usual else ("own", None)

                def of(study, label, fleet, score="groundings", count=count):
                    return self.of(study, label, str(fleet), score)[:count]

                rival = min((of(even, label, size) for label in RIVALS), key=np.mean)
                lying, sailing = (
                    of(based, label, f"{own}-{size}") for label in ("static", "sea-dp")
                )
                print_row(
                    title,
                    *(
                        mean(of(even, "static", size, f"groundings_{s}"))
                        for s in ("unaided", "hopeless")
                    ),
                    mean(sailing),
                    change(of(even, "f2-e1-r50", size), of(even, "static", size)),
                    change(of(even, "sea-dp", size), rival),
                    change(lying, of(even, "static", size)),
                    change(sailing, lying),
                    change(of(based, "static", f"best-{size}"), lying),
                    change(*(of(based, "sea-dp", f"{own}-{n}") for n in (3, 2))),
                )

    def bases(self):
        print()
        for path in sorted(self.folder.glob("*-[1-3].toml")):
            (tugs,) = tomllib.loads(path.read_text())["fleet"].values()
            print(path.stem, *(f"{tug['base_lat']:.2f},{tug['base_lon']:.2f}" for tug in tugs))


def mean(values):
    return f"{1000 * values.mean():.1f}"


def change(ours, theirs):
    """In per cent of their mean. The interval is that of the paired residual, as for any ratio."""
    ratio = ours.mean() / theirs.mean()
    ends = difference_of(ours - ratio * theirs, SEA_CARD.metric("groundings")).interval
    low, high = (100 * (ratio - 1 + end / theirs.mean()) for end in ends)
    digits = int(abs(ratio - 1) < 0.055)
    return f"{100 * (ratio - 1):+z.{digits}f}% ({low:+z.0f} to {high:+z.0f})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--hindcast", type=Path, help="a series of wind and waves, such as NORA10")
    given = parser.parse_args()
    given.folder.mkdir(exist_ok=True)
    run_all(given.folder, given.hindcast)
    tables = Tables(given.folder)
    for study, title in ("day", "A day"), ("week", "A week"), ("seed 2", "Another seed"):
        tables.means(study, f"{title}: `groundings` × 1,000")
        tables.gains(study, title)
    for table in "sailing", "bound", "genetic", "ranking", "assumptions", "bases":
        getattr(tables, table)()
    tables.database.study("day").figure("groundings-map").save(given.folder / "groundings.png")


if __name__ == "__main__":
    main()
