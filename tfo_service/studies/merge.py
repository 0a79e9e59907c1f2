"""Copying one results database into another."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import sqlalchemy as sa

from tfo_service.core.sweep import point_name
from tfo_service.errors import InputError
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.heuristics import heuristics_of, intern_heuristic
from tfo_service.store.progress import progress_of
from tfo_service.store.runs import add_runs, add_scores, load_runs, load_scores, run_counts
from tfo_service.store.scenarios import (
    CHUNK,
    intern_scenarios,
    load_scenarios,
    members,
)
from tfo_service.store.set_changes import Form, add_set
from tfo_service.store.setups import all_setups, intern_setups
from tfo_service.store.studies import definition_of
from tfo_service.store.supplies import supply
from tfo_service.store.sweeps import study_ids
from tfo_service.store.watch_copies import copy_watch
from tfo_service.store.watches import watch_rows
from tfo_service.store.weather import (
    Label,
    Manifest,
    WeatherNameTakenError,
    add_weather,
    block_of,
    is_studied,
    manifests,
)
from tfo_service.studies.lookup import Order, Request
from tfo_service.studies.storing import NameTakenError, store_order

_RUNS_AT_ONCE = 5000


@dataclass
class Merged:
    """What a merge of one database into another copied."""

    runs: int = 0
    """The number of runs in the source database."""
    new_runs: int = 0
    """How many of those runs the target did not have before."""
    studies: list[str] = field(default_factory=list)
    """The names under which the source's studies and sweeps are stored in the target."""
    sets: list[str] = field(default_factory=list)
    """The names under which the source's scenario sets are stored in the target."""
    clashes: list[str] = field(default_factory=list)
    """A line for each thing that was left out, as its name means something else there."""
    weather: list[str] = field(default_factory=list)
    """The names under which the source's weather is stored in the target."""
    watches: list[str] = field(default_factory=list)
    """The names under which the source's watches are stored in the target."""


def merge(
    source: Store,
    target: Store,
    suffix: str | None,
    show: Callable[..., None],
    on_stored: Callable[[list[int]], None],
) -> Merged:
    """Copy the source's runs with their scores, its sets, weather, studies and watches.

    Each step is a short transaction that can be repeated, and so can the whole. The runs go first,
    so that a study is never seen without the results that it came with. A name that clashes gets
    the suffix, if there is one. `show` is told how many runs or `things` are copied, of how many.
    `on_stored` is given the ids of each study or sweep, whose new work is still uncut.
    """
    merged = Merged()
    suffixes = ["", suffix] if suffix else [""]
    with source.read() as origin:
        _copy_runs(origin, target, merged, show)
        sets = schema.scenario_sets.select().where(schema.scenario_sets.c.name.is_not(None))
        for row in origin.execute(sets.order_by("id")).all():
            _copy_set(origin, target, row, suffixes, merged)
        weather = {}
        for label, manifest in manifests(origin):
            copied = _copy_weather(origin, target, label, manifest, suffixes, merged, show)
            if label and copied:
                weather[label.name] = copied
        for name in dict.fromkeys(study.sweep or study.study for study in progress_of(origin)):
            on_stored(_copy_studies(origin, target, name, suffixes, merged, weather))
        for watch in watch_rows(origin):
            for name in (watch.name + own for own in suffixes):
                if copy_watch(origin, watch, target, name, show):
                    merged.watches.append(name)
                    break
            else:
                merged.clashes.append(f'watch "{watch.name}": it holds other advice')
    return merged


def _copy_runs(
    origin: sa.Connection, target: Store, merged: Merged, show: Callable[[int, int], None]
) -> None:
    counts = run_counts(origin)
    total = sum(counts.values())
    # Ids differ between databases, so setups and scenarios are matched by their content.
    with target.write(catalogue=True) as connection:
        setups = all_setups(origin)
        setup_ids = dict(zip(setups, intern_setups(connection, [*setups.values()]), strict=True))
    heuristics = heuristics_of(origin)
    for ids in _portions(counts):
        scenarios, runs = load_scenarios(origin, ids), load_runs(origin, ids[0], ids[-1])
        scores = load_scores(origin, ids[0], ids[-1])
        with target.step() as connection:
            stored = intern_scenarios(connection, [scenarios[old] for old in ids])
            scenario_ids = dict(zip(ids, stored, strict=True))
            keys = {(a, b): (scenario_ids[a], setup_ids[b]) for a, b in runs}
            merged.new_runs += add_runs(connection, {keys[key]: run for key, run in runs.items()})
            for old, own in scores.items():
                own_id = intern_heuristic(connection, heuristics[old])
                add_scores(connection, own_id, {keys[key]: s for key, s in own.items()})
        merged.runs += len(runs)
        show(merged.runs, total)


def _portions(counts: dict[int, int]) -> list[list[int]]:
    """Cut the scenarios' ids into lists that each make a short transaction."""
    portions: list[list[int]] = []
    runs = _RUNS_AT_ONCE
    for scenario_id, count in counts.items():
        if runs >= _RUNS_AT_ONCE or len(portions[-1]) == CHUNK:
            portions.append([])
            runs = 0
        portions[-1].append(scenario_id)
        runs += count
    return portions


def _copy_set(
    origin: sa.Connection, target: Store, row: Any, suffixes: list[str], merged: Merged
) -> None:
    ais = row.ais and json.loads(row.ais)
    for suffix in suffixes:
        name, content = row.name + suffix, partial(members, origin, schema.set_scenarios, row.id)
        at_sea = row.sea_digest and Form(content(at_sea=True), row.sea_digest)
        try:
            add_set(
                target, name, Form(content(), row.digest), at_sea, row.source, row.created_at, ais
            )
        except InputError:
            continue
        merged.sets.append(name)
        return
    merged.clashes.append(f'scenario set "{row.name}": it holds other scenarios')


def _copy_weather(
    origin: sa.Connection,
    target: Store,
    label: Label | None,
    manifest: Manifest,
    suffixes: list[str],
    merged: Merged,
    show: Callable[..., None],
) -> str | None:
    """Gives the name that it has in the target, if it gets one."""
    fetch, show = partial(block_of, origin), partial(show, things="pieces of weather")
    for named in (label._replace(name=label.name + own) for own in suffixes) if label else ():
        with suppress(WeatherNameTakenError):
            add_weather(target, named, manifest, fetch, show)
            merged.weather.append(named.name)
            return named.name
    if label:
        merged.clashes.append(f'weather "{label.name}": it holds other values')
    if is_studied(origin, manifest):
        add_weather(target, None, manifest, fetch, show)
    return None


def _copy_studies(
    origin: sa.Connection,
    target: Store,
    name: str,
    suffixes: list[str],
    merged: Merged,
    weather: Mapping[str, str],
) -> list[int]:
    """Copy a study or a sweep, and give its new ids. `weather` gives the new names of the old."""
    ids = sorted(study_ids(origin, name))
    row = origin.execute(schema.studies.select().filter_by(id=ids[0])).one()
    for suffix in suffixes:
        try:
            with target.read() as connection:
                requests = [
                    _request(origin, id_, connection, name + suffix, weather) for id_ in ids
                ]
            order = Order(name + suffix, requests)
            stored = store_order(target, order, row.owner, row.created_at)
        except NameTakenError as clash:
            lines = clash.lines
            continue
        merged.studies.append(order.name)
        return stored
    merged.clashes.append(f'study "{name}": {"; ".join(lines)}')
    return []


def _request(
    origin: sa.Connection,
    study_id: int,
    target: sa.Connection,
    name: str,
    weather: Mapping[str, str],
) -> Request:
    """The study under this name, or as a point of the sweep with this name.

    If the target has it already, the rule for stopping that it has there holds.
    """
    definition = definition_of(origin, study_id)
    if renamed := weather.get(definition.sources.get("sea.weather", "")):
        definition = replace(definition, sources={**definition.sources, "sea.weather": renamed})
    if point := definition.point:
        name, point = point_name(name, point.values), point._replace(sweep=name)
    if (there := names.find(target, schema.studies, name)) is not None:
        definition = replace(definition, stop=definition_of(target, there).stop)
    return Request(
        replace(definition, name=name, point=point),
        lambda _, skip: members(origin, schema.study_scenarios, study_id, skip),
        supply(origin, "land", sea["land"]) if (sea := definition.model.get("sea")) else None,
    )
