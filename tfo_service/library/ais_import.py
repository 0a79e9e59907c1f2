"""From AIS files to a stored set of scenarios."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from tfo_service.core.route import Route
from tfo_service.core.rows import Table
from tfo_service.core.text import clean_label, printable
from tfo_service.errors import InputError
from tfo_service.library.access import Access
from tfo_service.library.ais_input import AisInput, Reports, tell_dropped
from tfo_service.library.messages import inform, warn
from tfo_service.library.scenario_sets import store_set
from tfo_service.line.recording import Recording
from tfo_service.readers.ais.columns import SEA_FIELDS
from tfo_service.readers.ais.reading import Reading, reported_span
from tfo_service.readers.route_files import route_from
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.scenario import SeaScenario
from tfo_service.store.connection import Store
from tfo_service.traffic.passages import Lookout, passage_of, sea_passage_of
from tfo_service.traffic.recorded import Cutting, Starts, cut_scenarios, scenario_starts
from tfo_service.traffic.recorded_at_sea import Hull, scenarios_at_sea
from tfo_service.version import __version__


def import_recorded(
    access: Access, files: Reports, route_given: Any, name: str, options: Mapping[str, Any]
) -> Table:
    """Gives a row for each scenario. Nothing is stored unless all of it can be."""
    name, (route, route_name) = clean_label(name, "The set's name"), route_from(route_given, warn)
    given = AisInput(files, options, Lookout, Cutting)
    lookout, cutting = given.settings(Lookout), given.settings(Cutting)
    # A database that cannot be opened is found out now, and not after the long reading.
    Store.open(access.location, writable=False).close()

    reading = given.read(given.selection)
    first, _ = reported_span(reading.inventory)
    if not reading.tracks:
        raise InputError(
            f"None of the {reading.inventory.vessels:,} vessels is selected, and "
            f"{reading.inventory.untyped:,} have no ship type. Choose with --type, --min-length or "
            "--mmsi, or add a table of mmsi and ship_type as one more FILE."
        )
    passages = [p for t in reading.tracks if len((p := passage_of(t, route, lookout)).hours)]
    starts = scenario_starts(reading.hours, first.timestamp(), cutting)
    if not passages:
        drifting = "" if lookout.drift_direction is None else " and would drift to it"
        raise InputError(
            f"None of the {len(reading.tracks):,} selected vessels is under way within "
            f"{lookout.within_km:g} km of the route{drifting}. "
            "Is it the right route, with latitude and longitude not swapped?"
        )
    content = list(cut_scenarios(passages, starts.hours, cutting, route.length_km))

    # All that it takes to repeat the import. A study keeps a copy, so it outlasts the set.
    origin = {
        "route_name": route_name,
        "route": route.points,
        "zone_km": route.length_km,
        "overlap": cutting.step < cutting.hours and len(content) > 1,
        **_sources(given, reading),
        **lookout.model_dump(),
        **cutting.model_dump(),
    }
    more = len(given.sources) - 3
    source = ", ".join(origin["files"][:3]) + f" and {more} more" * (more > 0)
    _tell_kept(reading, len(passages), starts, origin)
    at_sea = _at_sea(reading, route, content, lookout, cutting)
    store_set(access, name, content, source, origin, at_sea)
    columns = "scenario", "tankers", "in_zone_min", "in_zone_mean", "in_zone_max"
    return Table(columns, [(label, *_counts(recording)) for label, recording in content])


def _at_sea(
    reading: Reading,
    route: Route,
    on_line: Sequence[tuple[str, Recording]],
    lookout: Lookout,
    cutting: Cutting,
) -> list[tuple[str, SeaScenario]]:
    """It is empty if the traffic, which is more at sea, is too much there."""
    passages = [p for t in reading.tracks if len((p := sea_passage_of(t, route, lookout)).hours)]
    near = {passage.mmsi for passage in passages}
    hulls = {track.mmsi: Hull.of(track) for track in reading.tracks if track.mmsi in near}
    try:
        content = list(scenarios_at_sea(on_line, passages, hulls, cutting))
    except InputError as error:
        warn(f"The set is for the line only, as at sea {error}. Select fewer vessels.")
        return []
    used = {int(tanker.label) for _, scenario in content for tanker in scenario.tankers}
    _tell_sizes([hulls[mmsi] for mmsi in used])
    return content


def _tell_sizes(hulls: Sequence[Hull]) -> None:
    text = f"Vessels that count in a study at sea: {len(hulls):,}."
    if odd := sum(hull.is_odd for hull in hulls):
        text += f" With a measure that no such ship has, which is taken as not known: {odd:,}."
    if count := sum(hull.length_m is None for hull in hulls):
        text += f" Of unknown length, and so taken to be {Ship().length_m:g} m long: {count:,}."
    if count := sum(not hull.draughts.size for hull in hulls):
        text += f" Of unknown draught, and so taken to be loaded tankers: {count:,}."
    inform(text)


def _sources(given: AisInput, reading: Reading) -> dict[str, Any]:
    facts, chosen = asdict(reading.inventory), asdict(given.selection)
    for column in facts["columns"]:  # no folder's name, as a set may be shared
        column["file"] = printable(Path(column["file"]).name)
    used = facts["columns"]
    facts["columns"] = [column for column in used if column["field"] not in SEA_FIELDS]
    paths = [source if isinstance(source, Path) else None for source in given.sources]
    return {
        "files": [printable(path.name) if path else "DataFrame" for path in paths],
        "file_bytes": [path.stat().st_size if path and path.is_file() else None for path in paths],
        "inventory": {**facts, **{key: facts[key].isoformat() for key in ("first", "last")}},
        "columns_at_sea": [column for column in used if column["field"] in SEA_FIELDS] or None,
        "selection": {k: sorted(v) if isinstance(v, frozenset) else v for k, v in chosen.items()},
        "program_version": __version__,
    }


def _counts(recording: Recording) -> tuple[int, int, float, int]:
    """Its tankers, and the least, mean and most that are in the zone after its start."""
    after_start = recording.hourly.cross_km[1 - recording.period.first_hour :]
    in_zone = (np.abs(after_start) <= recording.period.zone_km / 2).sum(axis=1)
    return len(recording.tankers), int(in_zone.min()), float(in_zone.mean()), int(in_zone.max())


def _tell_kept(reading: Reading, near: int, starts: Starts, origin: dict[str, Any]) -> None:
    inventory = reading.inventory
    tell_dropped(inventory)
    inform(
        f"Vessels: {inventory.vessels:,}, of which {inventory.untyped:,} have no type. Selected: "
        f"{len(reading.tracks):,}. Under way within {origin['within_km']:g} km of the route, "
        f"which is {origin['zone_km']:,.1f} km long: {near:,}."
    )
    inform(
        f"Hours with reports: {len(reading.hours):,}, of which {starts.unused_hours:,} are unused."
    )
    if starts.silences:
        warn(f"Long silences, taken for gaps in the data and left out: {starts.silences:,}.")
    if starts.silent_hours:
        warn(f"Hours in the scenarios with no report from any vessel: {starts.silent_hours:,}.")
    if origin["overlap"]:
        warn("The scenarios overlap, so the standard errors of any study of them are too small.")
