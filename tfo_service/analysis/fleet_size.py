"""How many tugs it takes to reach a share of the tankers, and what each one is worth."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tfo_service.analysis.paired import Estimate, share_prevented, share_reached
from tfo_service.analysis.results import Results
from tfo_service.core.problem import Scorecard
from tfo_service.core.runs import Cell

_ROUNDING = 1e-12


@dataclass(frozen=True)
class FleetSize:
    """What one configuration does with one fleet."""

    configuration: str
    tugs: int
    fleet: str
    n: int
    share_reached: float | None
    """The share of the tankers in the zone that a tug reaches in time, at the last alarm.

    At sea it is the share of `groundings_unaided` that the fleet prevents.
    """
    ci_low: float | None
    ci_high: float | None
    meets_target: bool
    is_smallest: bool
    """Whether this is the configuration's smallest fleet that meets the target."""
    gain_per_tug: float | None
    """The rise in the share from the next smaller fleet, divided by the number of tugs added."""
    static_tugs: float | None
    """How many static tugs would reach the same share, or None if no static fleet does."""


@dataclass(frozen=True)
class Share(FleetSize):
    """The same with what it takes to put it into words, which are no columns of the table."""

    card: Scorecard
    hopeless: float | None
    """The share that no planner could save with this fleet, if the problem tells it."""


def fleet_sizes(results: Results, target: float) -> list[Share]:
    """A row for each planner and fleet. `target` is the share of tankers to reach, up to 1."""
    shares = {label: _shares(results, label) for label in results.planners}
    static = _curve(results, shares[results.static]) if results.static else []
    return [
        row
        for label, of_fleets in shares.items()
        for row in _rows(results, label, of_fleets, static, target)
    ]


def ladder_of(results: Results) -> list[str]:
    """The fleets that differ in size alone, the smallest first.

    If all the fleets are named, it gives those whose size no other fleet has.
    """
    sizes = Counter(results.fleets.values())
    numbered = [fleet for fleet in results.fleets if fleet not in results.definition.fleets]
    return numbered or [fleet for fleet, tugs in results.fleets.items() if sizes[tugs] == 1]


def _shares(results: Results, label: str) -> dict[str, Estimate]:
    return {fleet: _share(results, results.cell(label, fleet)) for fleet in results.fleets}


def _share(results: Results, cell: Cell) -> Estimate:
    card = results.card
    missed = results.of(cell, card.lead[0])
    has_run = ~np.isnan(missed)
    if not card.at_stake:
        return share_reached(missed[has_run], results.tankers[has_run])
    at_stake = results.of(cell, card.at_stake)[has_run]
    return share_prevented(missed[has_run], at_stake, card.metric(card.lead[0]).tail or 0)


def _hopeless(results: Results, cell: Cell) -> float | None:
    card = results.card
    if not card.hopeless or not (at_stake := np.nansum(results.of(cell, card.at_stake))):
        return None
    return float(np.nansum(results.of(cell, card.hopeless)) / at_stake)


def _curve(results: Results, shares: Mapping[str, Estimate]) -> list[tuple[int, float]]:
    """Sizes and their shares. With no tug, no tanker is reached."""
    means = ((results.fleets[fleet], shares[fleet].mean) for fleet in ladder_of(results))
    return [(0, 0.0), *((tugs, share) for tugs, share in means if share is not None)]


def _rows(
    results: Results,
    label: str,
    shares: Mapping[str, Estimate],
    static: list[tuple[int, float]],
    target: float,
) -> Iterator[Share]:
    meeting = [fleet for fleet, share in shares.items() if (share.mean or 0) >= target - _ROUNDING]
    # Of fleets with the same number of tugs, the one that reaches the most tankers is chosen.
    smallest = min(meeting, key=lambda f: (results.fleets[f], -(shares[f].mean or 0)), default=None)
    gains = {
        tugs: (share - before) / (tugs - fewer)
        for (fewer, before), (tugs, share) in pairwise(_curve(results, shares)[1:])
    }
    ladder = ladder_of(results)
    for fleet, share in shares.items():
        tugs, (low, high) = results.fleets[fleet], share.interval
        yield Share(
            configuration=label,
            tugs=tugs,
            fleet=fleet,
            n=share.n,
            share_reached=share.mean,
            ci_low=None if low is None else max(low, 0.0),
            ci_high=None if high is None else min(high, 1.0),
            meets_target=fleet in meeting,
            is_smallest=fleet == smallest,
            gain_per_tug=gains.get(tugs) if fleet in ladder else None,
            static_tugs=None if share.mean is None else _static_tugs(share.mean, static),
            card=results.card,
            hopeless=_hopeless(results, results.cell(label, fleet)),
        )


def _static_tugs(share: float, static: list[tuple[int, float]]) -> float | None:
    """Where the static strategy first reaches this share, on a line between two of its sizes."""
    for (fewer, before), (tugs, after) in pairwise(static):
        if share <= after:
            part = (share - before) / (after - before) if after > before else 0.0
            return fewer + part * (tugs - fewer)
    return None
