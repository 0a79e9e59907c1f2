"""A study's means for a reader: configurations down, and fleets across.

The rows are those of `view_rows.means_of`, with the study's `own` scores. Each names its problem,
whose scorecard says which columns to show.
"""

import math
from collections.abc import Iterator, Sequence

from tfo_service.core.problem import Scorecard
from tfo_service.core.rows import Record
from tfo_service.reporting.prevention import Prevented, prevention_verdicts
from tfo_service.reporting.terminal import grid_lines, text_table_lines, wrapped
from tfo_service.reporting.text_table import Entry, TextTable, grid_table, mean_title
from tfo_service.reporting.wording import number, percent, shown
from tfo_service.scorecards import CARDS

_TITLES = {
    "h1": "Mean h1: tankers that no tug reaches in time",
    "h2": "Mean h2: squared distance beyond a slow tug's reach, km²",
}
_SHARES = "prevented_share", "prevented_ci_low", "prevented_ci_high", "hopeless_share"


def main_columns(rows: Sequence[Record], own: Sequence[str], is_recorded: bool) -> list[str]:
    """The columns for one flat table of the rows, as a sweep has."""
    card = _card(rows[0])
    # The shares take the room of the second lead score.
    shares, lead = (_SHARES, card.lead[:1]) if card.at_stake else ((), card.lead)
    errors = [f"{metric}_{part}" for metric in (*lead, *own) for part in ("mean", "se")]
    means = [f"{metric}_mean" for metric in _all_hours(rows, is_recorded)]
    return ["configuration", "fleet", "n", *shares, *errors, *means]


def summary_sentences(rows: Sequence[Record]) -> list[str]:
    """What one study's summary opens with: the share prevented, where its problem has one."""
    if not (card := _card(rows[0])).at_stake:
        return []
    columns = "configuration", "fleet", "n", *_SHARES
    by_size = sorted((row for row in rows if not _is_of_bound(row)), key=lambda row: row["tugs"])
    return list(
        prevention_verdicts([Prevented(*(r[c] for c in columns)) for r in by_size], card.words)
    )


def _card(row: Record) -> Scorecard:
    return CARDS[row["problem"]]


def _all_hours(rows: Sequence[Record], is_wanted: bool) -> list[str]:
    """The all-hours scores that are shown beside the lead ones. A bound has no others."""
    card, is_shown = _card(rows[0]), is_wanted or any(map(_is_of_bound, rows))
    return [metric for metric in card.all_hours if is_shown and metric not in card.lead]


def summary_lines(
    opening: Sequence[str], rows: list[Record], own: Sequence[str], is_recorded: bool
) -> Iterator[str]:
    """The summary for a terminal of 80 columns, with only the largest standard errors."""
    for paragraph in opening:
        yield from wrapped(paragraph)
    for sentence in summary_sentences(rows):
        yield from ("", *wrapped(sentence))
    for table in _shares(rows):
        yield from ("", *text_table_lines(table))
    card = _card(rows[0])
    bounds = {row["configuration"] for row in rows if _is_of_bound(row)}
    for metric in (*card.lead, *own):
        if shown_rows := _shown_in(rows, metric):
            yield from ("", _TITLES.get(metric, mean_title(card.metric(metric))))
            yield from _grid(shown_rows, metric)
    for metric in _all_hours(rows, is_recorded):
        heuristic = card.lead[card.all_hours.index(metric)]
        yield from ("", f"Mean {heuristic} over all hours{', beside the bound' * bool(bounds)}")
        yield from _grid(rows, metric)
    if {row["configuration"] for row in rows} - bounds:
        yield from (
            "",
            "* is the planner with the lowest mean for that fleet size. Lower is better.",
        )
        yield '"largest SE" is the largest standard error of a mean in that column.'
    for row in rows:
        if row["gap_max"]:
            note = f"{row['configuration']}, tugs {row['fleet']}: some plans stopped early"
            yield from wrapped(f"{note}; the largest gap is {row['gap_max']:.2%}.")


def _grid(rows: list[Record], heuristic: str) -> Iterator[str]:
    labels = list(dict.fromkeys(row["configuration"] for row in rows))
    sizes = {row["fleet"]: row["tugs"] for row in sorted(rows, key=lambda row: row["tugs"])}
    corner = "tugs" if all(fleet == str(tugs) for fleet, tugs in sizes.items()) else "fleet"
    side = [corner, *labels, *["largest SE"] * (f"{heuristic}_se" in rows[0])]
    columns = [_column([r for r in rows if r["fleet"] == fleet], heuristic) for fleet in sizes]
    return grid_lines(side, columns)


def _column(rows: list[Record], heuristic: str) -> list[str]:
    means = [row[f"{heuristic}_mean"] for row in rows]
    # A bound must not get the star for the best planner.
    rivals = [
        math.inf if m is None or _is_of_bound(r) else m for r, m in zip(rows, means, strict=True)
    ]
    cells = [
        _number(mean, heuristic) + ("*" if rival == min(rivals) < math.inf else " ")
        for mean, rival in zip(means, rivals, strict=True)
    ]
    if f"{heuristic}_se" in rows[0]:
        errors = [error for row in rows if (error := row[f"{heuristic}_se"]) is not None]
        cells.append(f"{_number(max(errors, default=None), heuristic)} ")
    return [f"{rows[0]['fleet']} ", *cells]


def _number(value: float | None, heuristic: str) -> str:
    if value is None:
        return "-"
    if heuristic.removesuffix("_all_hours") not in _TITLES:
        return number(value, heuristic)
    if heuristic.startswith("h1"):
        return f"{value:.3f}"
    return f"{value:,.0f}" if value == 0 or 10 <= value < 1e8 else f"{value:.3g}"


def _is_of_bound(row: Record) -> bool:
    """Whether a row of the summary view is a bound's, which has runs but sails no tug."""
    return bool(row["n"]) and row["sailed_km_mean"] is None


def _shown_in(rows: Sequence[Record], metric: str) -> list[Record]:
    """A bound is left out where it has no such score."""
    lacking = {r["configuration"] for r in rows if _is_of_bound(r) and r[f"{metric}_mean"] is None}
    return [row for row in rows if row["configuration"] not in lacking]


def summary_tables(
    rows: Sequence[Record], own: Sequence[str] = (), *, all_hours: bool = False
) -> Iterator[TextTable]:
    """A table of means for each score, from the rows of the summary view.

    A study with a bound gets the all-hours scores in any case.
    """
    yield from _shares(rows)
    for metric in (*_card(rows[0]).lead, *own):
        if shown_rows := _shown_in(rows, metric):
            yield _means(shown_rows, metric)
    for metric in _all_hours(rows, all_hours):
        yield _means(rows, metric)


def _shares(rows: Sequence[Record]) -> Iterator[TextTable]:
    def entry(row: Record) -> Entry:
        text = shown("prevented_share", row["prevented_share"])
        if row["prevented_ci_low"] is not None:
            low, high = (percent(row[f"prevented_ci_{end}"])[:-1] for end in ("low", "high"))
            text += f" ({low} to {high})"
        return Entry(text)

    if any(row["prevented_share"] is not None for row in rows):
        note = "The 95% intervals are in brackets." * any(row["n"] > 1 for row in rows)
        yield grid_table(_card(rows[0]).words.title, rows, entry, note)


def _means(rows: Sequence[Record], metric: str) -> TextTable:
    column, lowest = f"{metric}_mean", dict[str, float]()
    for row in rows:
        if row[column] is not None and not _is_of_bound(row):
            lowest[row["fleet"]] = min(row[column], lowest.get(row["fleet"], math.inf))

    def entry(row: Record) -> Entry:
        is_lowest = not _is_of_bound(row) and row[column] == lowest.get(row["fleet"], math.inf)
        error = shown("se", row.get(f"{metric}_se"), metric)
        return Entry(shown("mean", row[column], metric), is_lowest, error)

    errors = "± one standard error. " if f"{metric}_se" in rows[0] else ""
    return grid_table(
        mean_title(_card(rows[0]).metric(metric)),
        rows,
        entry,
        errors + "{marked}: the planner with the lowest mean.",
    )
