"""A study file's `[sweep]`: from its keys and values to the content of each of its studies."""

import copy
import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from tfo_service.core.settings import one_or_many
from tfo_service.core.sweep import Sweep, as_text, unique
from tfo_service.core.text import printable
from tfo_service.errors import InputError, suggest
from tfo_service.studies.registry import is_built_in
from tfo_service.studies.study_file import HOMES

MAX_POINTS = 1000
_MOST_PARTS = 4  # as in fleet.NAME.TUG.KEY
_TABLES = "model", "scenarios", "stop", "sea", "drift"
_STEADY = "sea.weather"
_LISTS = "tugs", "configurations", "heuristics"
_EXAMPLE = "model.tug_max_speed_kmh = [15, 20, 25]"


def swept_values(table: Any) -> dict[str, list[Any]]:
    """Each key of the table in full, with its values."""
    if not isinstance(table, dict) or not (lines := list(_lines(table, ()))):
        raise InputError(f"[sweep] needs at least one line such as {_EXAMPLE}.")
    swept: dict[str, list[Any]] = {}
    for key, values in lines:
        _refuse_unknown(key)
        if not isinstance(values, list) or not values:
            raise InputError(f"{key} in [sweep] must be a list of values, as in {_EXAMPLE}.")
        if not all(type(value) in (bool, int, float, str) for value in values):
            raise InputError(
                f"{key} in [sweep] must list single numbers, texts, or true and false."
            )
        values = list(map(_whole_if_it_is, values))
        texts = list(map(as_text, values))
        if key in swept or len(set(texts)) < len(texts):
            what = "is given" if key in swept else f"has {max(texts, key=texts.count)}"
            raise InputError(f"{key} in [sweep] {what} more than once.")
        swept[key] = values
    return swept


def _whole_if_it_is(value: Any) -> Any:
    """Or 15.0 would be another point than 15, and -0.0 another than 0."""
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
    return int(value) if is_whole else value


def _lines(table: dict[str, Any], above: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """TOML reads a dotted key as tables within tables, while a dict may have it as one key."""
    for key, value in table.items():
        if isinstance(value, dict) and len(above) < _MOST_PARTS:
            yield from _lines(value, (*above, key))
        else:
            yield printable(".".join((*above, key))), value


def _refuse_unknown(key: str) -> None:
    first, *rest = key.split(".")
    is_named = first in ("configuration", "fleet")
    if key == "seed" or (first in _TABLES and len(rest) == 1) or (is_named and len(rest) > 1):
        return
    if key.rpartition(".")[0] == _STEADY:
        return
    if key in (*_LISTS, "name"):
        reason = "already takes a list" if key in _LISTS else "names the whole sweep"
        raise InputError(
            f'"{key}" is under [sweep], but {reason}. Move it above the first heading.'
        )
    full = [f"{table}.{name}" for name, table in HOMES.items()]
    forms = "seed, TABLE.KEY, configuration.NAME.KEY, fleet.NAME.KEY or fleet.NAME.TUG.KEY"
    hint = suggest(f"{HOMES[key]}.{key}" if key in HOMES else key, full)
    raise InputError(
        f'[sweep] cannot vary "{key}". A key there is written as {forms}.'
        + f" {hint}" * hint.startswith("Did")
    )


def points_of(swept: Mapping[str, list[Any]], stored: Sweep | None) -> list[dict[str, Any]]:
    """Every combination of the values. A stored sweep keeps its own too, as it never shrinks."""
    if stored and stored.keys.keys() == swept.keys():
        swept = {key: unique([*old, *swept[key]]) for key, old in stored.values.items()}
    if (count := math.prod(map(len, swept.values()))) > MAX_POINTS:
        raise InputError(
            f"[sweep] has {count:,} combinations of values, and the limit is {MAX_POINTS:,}."
        )
    return [dict(zip(swept, values, strict=True)) for values in product(*swept.values())]


def with_values(content: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """The study's keys with these values in place of its own, and with no sweep."""
    changed = {key: copy.deepcopy(value) for key, value in content.items() if key != "sweep"}
    # A fleet's value goes in before that of one of its tugs.
    for key in sorted(values, key=lambda key: key.count(".")):
        for table in _tables_of(changed, key):
            if isinstance(table, dict):  # if not, the study's own check says so
                table[key.rpartition(".")[2]] = values[key]
    return changed


def _tables_of(content: dict[str, Any], key: str) -> list[Any]:
    """The tables in which a swept key is set: one, but for a key of all a fleet's tugs."""
    first, _, name = key.rpartition(".")[0].partition(".")
    if first == "sea" and "sea" not in content:
        raise InputError(f"{key} in [sweep] is for a study at sea. Add the heading [sea].")
    if not name:
        return [content.setdefault(first, {}) if first else content]
    named = content.get(first)
    named = named if isinstance(named, dict) else {}
    if first == "sea":
        if not isinstance(weather := named.get(name), dict):
            raise InputError(
                f"{key} in [sweep] needs steady weather in [sea], such as "
                "weather = { wind_ms = 20, wind_from_deg = 315 }."
            )
        return [weather]
    if first == "fleet":
        return _tugs(named, name, key)
    if name not in named:
        hint = "A built-in one cannot be changed." if is_built_in(name) else suggest(name, named)
        raise InputError(f"{key} in [sweep] needs a table [configuration.{name}]. {hint}")
    if name not in one_or_many(content.get("configurations")):
        raise InputError(f'{key} in [sweep] changes nothing: "{name}" is not in configurations.')
    return [named[name]]


def _tugs(fleets: dict[str, Any], name: str, key: str) -> list[Any]:
    choices: dict[str, list[Any]] = {}
    for fleet, tugs in fleets.items():
        for number, tug in enumerate(tugs if isinstance(tugs, list) else [], start=1):
            own_name = tug.get("name") if isinstance(tug, dict) else None
            choices |= {f"{fleet}.{label}": [tug] for label in (number, own_name) if label}
    choices |= {fleet: tugs if isinstance(tugs, list) else [] for fleet, tugs in fleets.items()}
    if name not in choices:
        raise InputError(
            f'{key} in [sweep]: there is no fleet or tug "{name}". {suggest(name, choices)}'
        )
    return choices[name]
