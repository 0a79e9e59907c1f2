"""What Bye and Schaathun (2015) report, as functions of a study's results.

A function takes a `Statistics` and gives a number. A figure's is compared with the paper's value.
A claim gives the margins by which its inequalities hold, and holds if the least is positive.
"""

from itertools import product

import numpy as np

FLEETS = range(1, 7)
SAFE_KM = 0, 50, 100
F1, F2 = ([f"{f}-e{e}-r{r}" for e in (1, 2) for r in SAFE_KM] for f in ("f1", "f2"))
F3 = ["f3-r50", "f3-r100"]
RHGA = [*F1, *F2, *F3]
ALL = ["static", *RHGA]


class Statistics:
    def __init__(self, scores):
        """`scores` has, for h1 and h2, an array (configuration of `ALL`, fleet size, scenario)."""
        self._values = {}
        for h, values in scores.items():
            mean, sd = values.mean(axis=2), values.std(axis=2, ddof=1)
            se = sd / np.sqrt(values.shape[2])
            with np.errstate(invalid="ignore"):
                kinds = {"mean": mean, "sd": sd, "se": se, "rse": se / mean}
            self._values[h] = {**kinds, "gain": 100 * (1 - mean / mean[0])}

    def __call__(self, h, configurations, fleets, kind="mean"):
        """As (configuration, fleet size)."""
        rows = [ALL.index(label) for label in configurations]
        return self._values[h][kind][np.ix_(rows, [tugs - 1 for tugs in fleets])]


# The name, what it ranges over, and the paper's least and greatest value, to its own digits.
RANGES = [
    ("Mean h1, 1 tug", ("h1", ALL, [1]), "4.15", "4.87"),
    ("Mean h1, 6 tugs", ("h1", ALL, [6]), "0.034", "0.30"),
    ("Mean h2, 1 tug", ("h2", ALL, [1]), "8.5e5", "9.7e5"),
    ("Mean h2, 6 tugs", ("h2", ALL, [6]), "3.7e3", "9.5e3"),
    ("SD of h1, 1 to 3 tugs", ("h1", ALL, [1, 2, 3], "sd"), "0.99", "1.25"),
    ("SD of h1, 4 to 6 tugs", ("h1", ALL, [4, 5, 6], "sd"), "0.19", "0.91"),
    ("SE of h1", ("h1", ALL, FLEETS, "se"), "0.005", "0.032"),
    ("Relative SE of h1", ("h1", ALL, FLEETS, "rse"), "0.0051", "0.13"),
    ("SD of h2", ("h2", ALL, FLEETS, "sd"), "3.3e3", "5.1e5"),
    ("SE of h2", ("h2", ALL, FLEETS, "se"), "82", "9.3e3"),
    ("Relative SE of h2", ("h2", ALL, FLEETS, "rse"), "0.0091", "0.026"),
    ("Gain in h1, 6 tugs, f2 and f3-r100, %", ("h1", [*F2, "f3-r100"], [6], "gain"), "73", "88"),
    (
        "Gain in h2, 6 tugs, f2 but e1-r100, %",
        ("h2", [label for label in F2 if label != "f2-e1-r100"], [6], "gain"),
        "65",
        "69",
    ),
]


def _lead(s, h, better, worse, fleets, spare=0, among=None):
    """In per cent, how far `better` is below `worse`, which has `spare` more tugs.

    With `among`, only the best (np.min) or the worst (np.max) of each side counts.
    """
    low, high = s(h, better, fleets), s(h, worse, [tugs + spare for tugs in fleets])
    if among:
        low, high = among(low, axis=0), among(high, axis=0)
    return 100 * (high - low) / np.maximum(np.maximum(high, low), 1e-300)


def _with(power, safe_km=SAFE_KM, costs=("f1", "f2")):
    return [f"{cost}-e{power}-r{r}" for cost, r in product(costs, safe_km)]


def _safe_region(s, h, power):
    return _lead(s, h, _with(power, [50], ["f2"]), _with(power, [0, 100], ["f2"]), FLEETS).mean(1)


CLAIMS = {
    "On h1, every RHGA configuration beats static": lambda s: [
        _lead(s, "h1", RHGA, ["static"], FLEETS)
    ],
    "On h1, none with 1 tug beats static with 2": lambda s: [
        -_lead(s, "h1", RHGA, ["static"], [1], 1)
    ],
    "On h1, the best f2 and f3 with 2 tugs beat static with 3": lambda s: [
        _lead(s, "h1", group, ["static"], [2], 1, np.min) for group in (F2, F3)
    ],
    "On h1 with 3 to 5 tugs, every f2 beats static with one more": lambda s: [
        _lead(s, "h1", F2, ["static"], [3, 4, 5], 1)
    ],
    "On h1 with 3 to 5 tugs, the best f3 beats static with one more": lambda s: [
        _lead(s, "h1", F3, ["static"], [3, 4, 5], 1, np.min)
    ],
    "On h1, f3 has the best configuration with 1 tug": lambda s: [
        _lead(s, "h1", F3, F1 + F2, [1], 0, np.min)
    ],
    "On h1, f2 has the best configuration with 3 to 6 tugs": lambda s: [
        _lead(s, "h1", F2, F1 + F3, [3, 4, 5, 6], 0, np.min)
    ],
    "On h1, f3-r100 always beats f3-r50": lambda s: [_lead(s, "h1", F3[1:], F3[:1], FLEETS)],
    "On h1, f3-r50 is the worst RHGA with 4 to 6 tugs": lambda s: [
        _lead(s, "h1", [*F1, *F2, "f3-r100"], ["f3-r50"], [4, 5, 6])
    ],
    **{
        f"On {h}, f1's best and worst are always worse than f2's": lambda s, h=h: [
            _lead(s, h, F2, F1, FLEETS, 0, among) for among in (np.min, np.max)
        ]
        for h in ("h1", "h2")
    },
    "On h1, e = 1 beats e = 2 with 1 to 3 tugs": lambda s: [
        _lead(s, "h1", _with(1), _with(2), [1, 2, 3])
    ],
    "On h2, e = 2 beats e = 1 at r = 0 and 100": lambda s: [
        _lead(s, "h2", _with(2, [0, 100]), _with(1, [0, 100]), FLEETS)
    ],
    "On h2, f3-r50 beats f3-r100 with 1 or 2 tugs, and loses with 3 to 6": lambda s: [
        _lead(s, "h2", F3[:1], F3[1:], [1, 2]),
        _lead(s, "h2", F3[1:], F3[:1], [3, 4, 5, 6]),
    ],
    **{
        f"On {h}, r = 50 is best for f2 with e = {e}, averaged over fleet sizes": (
            lambda s, h=h, e=e: [_safe_region(s, h, e)]
        )
        for h, e in product(("h1", "h2"), (1, 2))
    },
}
