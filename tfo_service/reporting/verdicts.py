"""Comparisons, rankings and fleet sizes in plain words."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import Share
from tfo_service.analysis.paired import CONFIDENCE
from tfo_service.analysis.ranking import Rank, leader_of
from tfo_service.analysis.two_studies import SAME_NUMBERS, SAME_SCENARIOS, UNPAIRED, StudyComparison
from tfo_service.core.targets import Precision
from tfo_service.problems import metric_named
from tfo_service.reporting.wording import (
    counted,
    fleets_in_words,
    in_prose,
    listed,
    percent,
    sample_size,
)

_UNKNOWN = "has too few scenarios to be compared with"
_UNSCORED = "No tanker has been scored, so there is no share reached."
_SAME = "scores the same in every scenario as"
_UNCLEAR = "shows no clear difference from"
_PAIRINGS = {
    SAME_SCENARIOS: "The studies have the same scenarios, so the differences are paired.",
    SAME_NUMBERS: "The scenarios differ, but each is drawn from the same random numbers as the one "
    "with its number in the other study. The differences are paired by those numbers.",
    UNPAIRED: "NOT PAIRED: the studies have different scenarios. Their means are compared as those "
    "of two independent samples, which takes many more scenarios to show a difference.",
}


def on(metric: str) -> str:
    """The opening of a sentence about one metric, with what the metric means."""
    return f"On {metric} ({metric_named(metric).meaning})".removesuffix(" ()")


def comparison_verdicts(rows: Sequence[Comparison]) -> list[str]:
    """A sentence for each metric, which says with which fleets A is better or worse than B."""
    return [_verdict(list(group)) for _, group in groupby(rows, lambda row: row.metric)]


def _verdict(rows: list[Comparison]) -> str:
    first, is_across = rows[0], any(row.fleet != row.b_fleet for row in rows)
    a_varies = len({row.fleet for row in rows}) > 1
    a = f"{first.a} with {fleets_in_words([first.fleet])}" if is_across else first.a
    b = f"{first.b} with {fleets_in_words([first.b_fleet])}" if is_across else first.b
    clauses: list[str] = []
    for outcome in dict.fromkeys(map(_outcome, rows)):
        alike = [row for row in rows if _outcome(row) == outcome]
        fleets = fleets_in_words([row.fleet if a_varies else row.b_fleet for row in alike])
        if is_across and a_varies:
            clause = f"{first.a} with {fleets} {outcome} {b}"
        else:
            clause = f"{'it' if clauses else a} {outcome} {first.b} with {fleets}"
        clauses.append(clause + (_extent(alike) if outcome.endswith("than") else ""))
    return f"{on(first.metric)}, {'; '.join(clauses)}."


def study_verdicts(rows: Sequence[StudyComparison]) -> list[str]:
    """How the two studies are paired, and a sentence for each metric on which of them is better."""
    sentences = [_PAIRINGS[row.pairing] for row in rows[:1]]
    for metric, group in groupby(rows, lambda row: row.metric):
        own, clauses = list(group), list[str]()
        for outcome in dict.fromkeys(map(_outcome, own)):
            alike = [row for row in own if _outcome(row) == outcome]
            a, b = ("it", "the other") if clauses else _sides(own)
            share = f" in {len(alike)} of {len(own)} comparisons" * (len(own) > 1)
            extent = _extent(alike) if outcome.endswith("than") else ""
            clauses.append(f"{a} {outcome} {b}{share}{extent}")
        sentences.append(f"{on(metric)}, {'; '.join(clauses)}.")
    return sentences


def _sides(rows: Sequence[StudyComparison]) -> tuple[str, str]:
    """The two studies, with their configurations and fleets unless like is compared with like."""
    ours, theirs = [(r.a, r.fleet) for r in rows], [(r.b, r.b_fleet) for r in rows]

    def side(study: str, cells: list[tuple[str, str]]) -> str:
        fleets = fleets_in_words(list(dict.fromkeys(fleet for _, fleet in cells)))
        return f"{cells[0][0]} with {fleets} in " * (ours != theirs) + f'"{study}"'

    return side(rows[0].study, ours), side(rows[0].b_study, theirs)


def is_clear(row: Comparison) -> bool:
    """Whether the difference is significant at the 5% level."""
    return row.p_value is not None and row.p_value < 1 - CONFIDENCE


def _outcome(row: Comparison) -> str:
    if min(row.n, getattr(row, "b_n", row.n)) < 2:
        return _UNKNOWN
    if not row.n_differing:
        return _SAME
    if not is_clear(row):
        return _UNCLEAR
    return "is better than" if (row.difference or 0) < 0 else "is worse than"


def _extent(rows: Sequence[Comparison]) -> str:
    changes = [row.relative_change for row in rows]
    if None in changes:
        sizes = [in_prose(size) for size in sorted(abs(row.difference or 0) for row in rows)]
    else:
        sizes = [percent(size, 0) for size in sorted(abs(change or 0) for change in changes)]
    return f", by {' to '.join(dict.fromkeys([sizes[0], sizes[-1]]))}"


def precision_verdict(rows: Sequence[Comparison], precision: Precision) -> list[str]:
    """A sentence on how many scenarios the precision takes, or none if no row can tell."""
    needs = []
    for metric, group in groupby(rows, lambda row: row.metric):
        if counts := [row.n_needed for row in group if row.n_needed]:
            needs.append(f"{sample_size(counts)} scenarios for {metric}")
    b = rows[0].b
    if any(row.fleet != row.b_fleet for row in rows) and len({row.b_fleet for row in rows}) == 1:
        b += f" with {fleets_in_words([rows[0].b_fleet])}"
    of_mean = f" of the mean of {b}" if precision.is_relative else ""
    varies = " The number depends on the fleet." * any(" to " in need for need in needs)
    sentence = (
        f"To know the difference to within {precision}{of_mean}, a study needs about "
        f"{listed(needs)}.{varies}"
    )
    return [sentence] if needs else []


def ranking_verdicts(ranks: Sequence[Rank]) -> list[str]:
    """A sentence or two for each metric, on which planner leads and how clearly."""
    if not ranks:
        return [
            "There is nothing to rank until the study has planners, and all have run a scenario."
        ]
    return [
        f"{on(metric)}, {_leaders(list(group))}"
        for metric, group in groupby(ranks, lambda rank: rank.metric)
    ]


def _leaders(ranks: list[Rank]) -> str:
    fleets = list(dict.fromkeys(rank.fleet for rank in ranks))
    if len(ranks) == len(fleets):
        return f"there is no other planner to rank {ranks[0].configuration} against."
    leader = leader_of(ranks)
    won = [rank.fleet for rank in ranks if rank.rank == 1 and rank.configuration == leader]
    lead = f"{leader} has the lowest mean with {fleets_in_words(won)}"
    if all(rank.n < 2 for rank in ranks):
        return f"{lead}, but one scenario cannot tell planners apart."
    ties = list(dict.fromkeys(rank.configuration for rank in ranks if rank.tied_with_best))
    beaten = {rank.configuration for rank in ranks if not rank.tied_with_best}
    sound = [label for label in ties if label not in beaten]  # never clearly beaten, with any fleet
    if len(won) == len(fleets) and ties == [leader]:
        return f"{lead}, and every other planner is clearly worse."
    if len(won) == len(fleets) and len(sound) > 1:
        # A comparison of two alone, which is not corrected, may well tell them apart.
        given = ", when so many are compared at once" * (len(sound) + len(beaten) > 2)
        close = _are([label for label in sound if label != leader])
        return f"{lead}, but {close} too close to it to tell which is better{given}."
    if not beaten:
        return f"{lead}. With every fleet, the planners are too close to tell which is best."
    if not sound:
        return f"{lead}. With at least one fleet, each planner is clearly worse than the best."
    return f"{lead}. With every fleet, {_are(sound)} the best, or too close to the best to tell."


def _are(labels: list[str]) -> str:
    return f"{listed(labels)} {'is' if len(labels) == 1 else 'are'}"


def fleet_verdicts(rows: Sequence[Share], target: float) -> list[str]:
    """Which configurations meet the target with how few tugs."""
    scored = [row for row in rows if row.share_reached is not None]
    if not scored:
        return [next((row.card.words.nothing for row in rows if row.n), _UNSCORED)]
    words = scored[0].card.words
    goal = f"{100 * target:g}% of {words.things}"
    smallest = sorted((row for row in rows if row.is_smallest), key=lambda r: (r.tugs, r.fleet))
    if not smallest:
        most = max(scored, key=lambda row: row.share_reached or 0)
        return [
            f"No fleet in the study {words.verb} {goal}. The most is "
            f"{percent(most.share_reached or 0)}, by {most.configuration} with "
            f"{fleets_in_words([most.fleet])}.",
            *_out_of_reach(scored, target),
        ]
    takes = "; ".join(
        f"{_sized(alike[0])} with {listed((row.configuration for row in alike), 4, 'or')}"
        for alike in (list(group) for _, group in groupby(smallest, lambda row: row.fleet))
    )
    return [f"{words.gerund} {goal} takes {takes}.", *_doubts(scored, smallest, target)]


def _out_of_reach(scored: list[Share], target: float) -> Iterator[str]:
    least = min(row.hopeless or 0 for row in scored)
    if least and target > 1 - least:
        yield (
            f"The target is above the {percent(1 - least)} that such tugs could prevent wherever "
            "they were. It takes shorter delays or more hours in service."
        )


def _sized(row: Share) -> str:
    words = fleets_in_words([row.fleet])
    return words if row.fleet == str(row.tugs) else f"{words} ({counted(row.tugs, 'tug')})"


def _doubts(scored: list[Share], smallest: list[Share], target: float) -> Iterator[str]:
    meeting = {row.configuration for row in smallest}
    if short := dict.fromkeys(r.configuration for r in scored if r.configuration not in meeting):
        yield f"No fleet in the study is enough with {listed(short, 4, 'or')}."
    if close := [row.configuration for row in smallest if (row.ci_low or 0) < target]:
        yield f"With {listed(close, 4)}, the target is met so narrowly that it could be chance."
