"""Copying one results database into another."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import sqlalchemy as sa

from tfo_service.errors import InputError
from tfo_service.store import schema
from tfo_service.store.connection import Store
from tfo_service.store.runs import add_runs, load_runs, run_counts
from tfo_service.store.scenarios import CHUNK, add_set, intern_scenarios, load_scenarios, members
from tfo_service.store.setups import all_setups, intern_setup
from tfo_service.store.studies import definition_of
from tfo_service.studies.lookup import Request
from tfo_service.studies.storing import NameTakenError, QueueWork, store_study

_RUNS_AT_ONCE = 5000


@dataclass
class Merged:
    """What a merge of one database into another copied."""

    runs: int = 0
    """The number of runs in the source database."""
    new_runs: int = 0
    """How many of those runs the target did not have before."""
    studies: list[str] = field(default_factory=list)
    """The names under which the source's studies are stored in the target."""
    sets: list[str] = field(default_factory=list)
    """The names under which the source's scenario sets are stored in the target."""
    clashes: list[str] = field(default_factory=list)
    """A line for each study or set that was left out, as its name means something else there."""


def merge(
    source: Store,
    target: Store,
    suffix: str | None,
    show: Callable[[int, int], None],
    queue_work: QueueWork,
) -> Merged:
    """Copy the source's runs, scenario sets and studies into the target.

    Each step is a short transaction that can be repeated, and so can the whole. The runs go first,
    so that a study is never seen without the results that it came with. A name that clashes gets
    the suffix, if there is one. `show` is told how many runs are copied, and of how many.
    """
    merged = Merged()
    suffixes = ["", suffix] if suffix else [""]
    with source.read() as origin:
        _copy_runs(origin, target, merged, show)
        for row in origin.execute(schema.scenario_sets.select().order_by("id")).all():
            _copy_set(origin, target, row, suffixes, merged)
        for row in origin.execute(schema.studies.select().order_by("id")).all():
            _copy_study(origin, target, row, suffixes, merged, queue_work)
    return merged


def _copy_runs(
    origin: sa.Connection, target: Store, merged: Merged, show: Callable[[int, int], None]
) -> None:
    counts = run_counts(origin)
    total = sum(counts.values())
    # Ids differ between databases, so setups and scenarios are matched by their content.
    with target.write(catalogue=True) as connection:
        setup_ids = {old: intern_setup(connection, s) for old, s in all_setups(origin).items()}
    for ids in _portions(counts):
        scenarios, runs = load_scenarios(origin, ids), load_runs(origin, ids[0], ids[-1])
        with target.write(catalogue=True) as connection:
            stored = intern_scenarios(connection, [scenarios[old] for old in ids])
            scenario_ids = dict(zip(ids, stored, strict=True))
            renumbered = {(scenario_ids[a], setup_ids[b]): run for (a, b), run in runs.items()}
            merged.new_runs += add_runs(connection, renumbered)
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
        name, content = row.name + suffix, members(origin, schema.set_scenarios, row.id)
        try:
            with target.write(catalogue=True) as connection:
                add_set(connection, name, content, row.source, row.created_at, ais, row.digest)
        except InputError:
            continue
        merged.sets.append(name)
        return
    merged.clashes.append(f'scenario set "{row.name}": it holds other scenarios')


def _copy_study(
    origin: sa.Connection,
    target: Store,
    row: Any,
    suffixes: list[str],
    merged: Merged,
    queue_work: QueueWork,
) -> None:
    definition = definition_of(origin, row.id)
    for suffix in suffixes:
        request = Request(
            replace(definition, name=row.name + suffix),
            lambda _, skip: members(origin, schema.study_scenarios, row.id, skip),
        )
        try:
            with target.write(catalogue=True) as connection:
                store_study(connection, request, row.owner, row.created_at, queue_work)
        except NameTakenError as clash:
            lines = clash.lines
            continue
        merged.studies.append(row.name + suffix)
        return
    merged.clashes.append(f'study "{row.name}": {"; ".join(lines)}')
