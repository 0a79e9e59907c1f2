"""The share of groundings that fleets prevent, with which a study's summary and findings open."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tfo_service.core.problem import Words
from tfo_service.reporting.wording import fleets_in_words, listed, percent


class Prevented(NamedTuple):
    """By one configuration with one fleet. The shares are None if nothing was at stake."""

    configuration: str
    fleet: str
    n: int
    share: float | None
    ci_low: float | None
    ci_high: float | None
    hopeless: float | None


def prevention_verdicts(rows: Sequence[Prevented], words: Words) -> Iterator[str]:
    """For each fleet, what the planner with the highest share prevents, and what none could."""
    known = [row for row in rows if row.share is not None]
    if not known:
        yield from [words.nothing] * any(row.n for row in rows)
        return
    best = [
        # While a study is under way, a planner with fewer runs may only have missed the storms.
        max((row for row in known if row.fleet == fleet), key=lambda row: (row.n, row.share or 0))
        for fleet in dict.fromkeys(row.fleet for row in known)
    ]
    clauses = [_clause(row, words, is_first=row is best[0]) for row in best]
    yield f"Of the {words.things} that would happen with no tug, {'; '.join(clauses)}."
    fleets: dict[str, list[str]] = {}
    for row in best:
        fleets.setdefault(percent(row.hopeless or 0), []).append(row.fleet)
    shares = (
        f"{share} with {fleets_in_words(own)}" if len(fleets) > 1 else share
        for share, own in fleets.items()
    )
    yield (
        f"The share that no planner could prevent, wherever the tugs were, is {listed(shares)}. "
        "It depends on the fleet's delays and hours in service."
    )


def share_in_words(share: float, low: float | None, high: float | None, *, is_first: bool) -> str:
    """Only the first in a sentence says what its brackets hold."""
    if low is None or high is None:
        return percent(share) + " (one scenario gives no interval)" * is_first
    return f"{percent(share)} ({'95% interval ' * is_first}{percent(low)} to {percent(high)})"


def _clause(row: Prevented, words: Words, *, is_first: bool) -> str:
    share = share_in_words(row.share or 0, row.ci_low, row.ci_high, is_first=is_first)
    return f"{row.configuration} with {fleets_in_words([row.fleet])} {words.verb} {share}"
