"""Numbers and names, as they are put before a reader."""

import math
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from tfo_service.scorecards import CARDS

_CHANCES = {m.name for card in CARDS.values() for m in card.metrics if m.tail and m.tail < 1}
_SHARES = (
    *("share_reached", "gain_per_tug", "gap_max", "vs_static", "h1_vs_static", "h2_vs_static"),
    *("prevented_share", "prevented_ci_low", "prevented_ci_high", "hopeless_share"),
)
_HEADINGS = {
    "se": "SE",
    "km": "(km)",
    "ci_low": "95% from",
    "ci_high": "95% to",
    "p_value": "p",
    "p_adjusted": "adjusted p",
    "sd": "SD",
    "b_n": "against n",
    "b_tugs": "against tugs",
    "b_fleet": "against fleet",
    "sailed_km_mean": "sailed (km)",
    "prevented_share": "prevented",
    "prevented_ci_low": "95% from",
    "prevented_ci_high": "95% to",
    "hopeless_share": "hopeless",
    "h1_all_hours_mean": "h1 all hours",
    "h2_all_hours_mean": "h2 all hours",
}


def number(value: float, metric: str = "") -> str:
    """A number for a table, with as many digits as help, so that like values line up.

    If it is of a `metric` that is a small chance, it gets one more decimal.
    """
    size = abs(value)
    if size >= 1e12 or 0 < size < 0.001:
        return f"{value:.2g}"
    decimals = 0 if size >= 100 else 1 if size >= 10 else 3 + (metric in _CHANCES)
    return f"{value + 0.0:,.{decimals}f}"


def in_prose(value: float) -> str:
    """A number for a sentence. Many readers would take 1.200 for twelve hundred, so it is 1.2."""
    size = abs(value)
    if size >= 10 or size < 0.001:
        return number(value) if size else "0"
    return f"{value:.{3 if size >= 1 else 2}g}"


def percent(share: float, decimals: int = 1) -> str:
    """A share as a percentage, with up to four decimals if fewer would round it to 0 or 100."""
    while (
        decimals < 4 and abs(share) not in (0, 1) and round(100 * abs(share), decimals) in (0, 100)
    ):
        decimals += 1
    return f"{share:,.{decimals}%}"


def shown(column: str, value: Any, metric: str = "") -> str:
    """A value of one of our own tables as text, in the form that suits its column."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M} UTC"
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if column in ("p_value", "p_adjusted"):
        return "<0.001" if value < 0.001 else f"{value:.3f}"
    if column == "relative_change":
        return "+" * (value > 0) + percent(value)
    if "_km" in column or column == "static_tugs":
        return f"{value:,.1f}"
    if column in _SHARES:
        return percent(value)
    return number(value, metric or column.removesuffix("_mean").removesuffix("_se"))


def heading(column: str) -> str:
    """A column's heading for a page, where there is room for words."""
    return " ".join(_HEADINGS.get(part, part) for part in _HEADINGS.get(column, column).split("_"))


def sample_size(counts: Iterable[int]) -> str:
    """The range of the counts, such as "60 to 64", or one number if they are equal."""
    ordered = sorted(counts) or [0]
    return " to ".join(f"{count:,}" for count in dict.fromkeys([ordered[0], ordered[-1]]))


def scenario_count(counts: Iterable[int]) -> str:
    """Such as "1 scenario", or "60 to 64 scenarios" for a study that is under way."""
    size = sample_size(counts)
    return f"{size} scenario{'' if size == '1' else 's'}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def listed(items: Iterable[str], most: int = 8, word: str = "and") -> str:
    """The items as in "a, b and c". Beyond `most`, the last ones become "3 more"."""
    names = list(items)
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1:,} more"]
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def is_size(fleet: str) -> bool:
    """Whether a fleet's label is a number of tugs, and not a name."""
    return fleet.isascii() and fleet.isdigit()


def fleet_title(fleet: str) -> str:
    return counted(int(fleet), "tug") if is_size(fleet) else fleet


def fleets_in_words(fleets: Sequence[str]) -> str:
    """Such as: 1 to 4 tugs and fleet "today"."""
    sizes = sorted(int(fleet) for fleet in fleets if is_size(fleet))
    parts = [f'fleet "{fleet}"' for fleet in fleets if not is_size(fleet)]
    if len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1:
        parts.insert(0, f"{sizes[0]} to {sizes[-1]} tugs")
    elif sizes:
        parts.insert(0, f"{listed(map(str, sizes))} {'tug' if sizes == [1] else 'tugs'}")
    return listed(parts)


def failure_in_words(failure: Mapping[str, Any]) -> str:
    """A failure's error, and the run that it struck."""
    run = f"{failure['configuration']} with {fleets_in_words([failure['fleet']])}"
    place = f'in "{failure["study"]}", for {run} on scenario {failure["scenario"]}'
    return f"{failure['error']}\nThat was {place}."


def duration(seconds: float | None) -> str:
    """The time as hours:minutes:seconds, or "" if it is unknown."""
    if seconds is None:
        return ""
    minutes, rest = divmod(math.ceil(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
