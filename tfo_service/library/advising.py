"""Advice on where the tugs should go now. It needs no database."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd

from tfo_service.advice.gaps import warnings_of
from tfo_service.advice.occasion import advice_model, planner_named
from tfo_service.advice.plan import Prospect, plan_from_reports
from tfo_service.advice.sightings import Sighting, last_call, sightings_of
from tfo_service.advice.tug_positions import TugPositions
from tfo_service.core.limits import MAX_DRIFT_HOURS
from tfo_service.core.route import Route
from tfo_service.core.rows import Table, frame_of
from tfo_service.core.text import printable
from tfo_service.errors import InputError, TfoError
from tfo_service.library.ais_input import AisInput, Reports
from tfo_service.library.messages import warn
from tfo_service.line.planners.protocol import Planner
from tfo_service.readers.ais.reading import reported_span
from tfo_service.readers.option_values import moment_of
from tfo_service.readers.route_files import route_from
from tfo_service.reporting.adrift_text import adrift_sentences
from tfo_service.reporting.advice_text import TANKER_COLUMNS, advice_lines, tanker_rows, tug_row
from tfo_service.reporting.geojson import as_geojson
from tfo_service.studies.plugins import PluginSource, using
from tfo_service.studies.study_file import read_study_file
from tfo_service.traffic.passages import Lookout


@dataclass(frozen=True, eq=False, repr=False)
class Advice:
    """What `advise` gives. It prints and displays as its warnings and the text of `tfo advise`."""

    time: datetime
    """The moment that it is for, in UTC."""
    configuration: str
    """The name of the configuration that made the plan."""
    warnings: list[str]
    """Who seems adrift or is left out, and what is old in the reports. Read these first."""
    _prospect: Prospect
    _route: Route

    @property
    def tugs(self) -> pd.DataFrame:
        """Where each tug should be in an hour, and its speed and course to get there."""
        rows = [tug_row(voyage) for voyage in self._prospect.voyages]
        return frame_of(Table(list(rows[0]), [list(row.values()) for row in rows]))

    @property
    def tankers(self) -> pd.DataFrame:
        """Each tanker that counts, and whether it is out of reach if the tugs stay or move.

        Those that seem `adrift` come first, with the `first_tug` and its `hours_to_reach` them.
        """
        rows = [list(row.values()) for row in tanker_rows(self._prospect)]
        return frame_of(Table(TANKER_COLUMNS, rows))

    def text(self) -> str:
        """The advice for a reader, without its warnings."""
        return "\n".join(advice_lines(self._prospect, self.time, self.configuration))

    def geojson(self) -> dict[str, Any]:
        """The route, the tugs' plans and the tankers, for a map."""
        return as_geojson(self._prospect, self._route, self.time, self.configuration, self.warnings)

    def __repr__(self) -> str:
        return "\n\n".join([*map(printable, self.warnings), self.text()])


def advise(
    files: Reports,
    *,
    route: Any,
    tugs: Iterable[Any] | Mapping[str, Any] | os.PathLike[str],
    at: str | datetime | None = None,
    configuration: str | Planner = "dp-h1",
    study: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    fleet: str | None = None,
    drift_hours: float = 8,
    plugins: PluginSource | Iterable[PluginSource] = (),
    **options: Any,
) -> Advice:
    """Say from the latest reports where each tug should be in an hour. No aid to navigation.

    `files` and `route` are as for `Database.import_ais`. `tugs` is a list with the present (lat,
    lon) or the MMSI of each tug, a dict of those by the tugs' names, or a table of them as a path
    or a DataFrame. Positions may be text in degrees and minutes. `at` is the moment to advise for,
    by default that of the last report; later reports play no part.

    `configuration` is a planner or its name. `study` is a study file or a dict, whose model,
    configurations and `fleet` are used. `drift_hours` is how long every tanker would drift before
    it crossed the line. The `options` are those of `read_ais`, where tankers are selected by
    default, and those of `tfo advise` with underscores, such as `within_km=100`.
    """
    if not (isinstance(drift_hours, Real) and 0.001 <= drift_hours <= MAX_DRIFT_HOURS):
        raise InputError(f"--drift-hours must be a number from 0.001 to {MAX_DRIFT_HOURS}.")
    line, _ = route_from(route, warn)
    with using(plugins):
        source = study if study is None or isinstance(study, Mapping) else Path(study)
        file = None if source is None else read_study_file(source, warn)
        planner = planner_named(configuration, file)
    if file and file.sea:
        warn("Advice is made on the line, so the study's [sea] and [drift] play no part in it.")
    label = configuration if isinstance(configuration, str) else planner.name
    model, positions = advice_model(line, file), TugPositions(tugs, file, fleet)
    given, moment = AisInput(files, options, Lookout), moment_of(at) if at else None
    lookout = given.settings(Lookout)

    reading = given.read(positions.added_to(given.selection))
    first, last = reported_span(reading.inventory)
    now = moment or max(last, datetime.fromtimestamp(last_call(reading.unplaced), UTC))
    if now < first:
        raise InputError(f"--at is before the first report, at {first:%Y-%m-%d %H:%M:%S} UTC.")
    placed = positions.placed(line, reading.tracks, now, lookout)
    heard = sightings_of(reading.tracks, reading.unplaced, line, now.timestamp(), lookout)
    ships, untyped = list[Sighting](), list[Sighting]()
    for seen in heard:
        if (track := seen.track).mmsi not in positions.mmsis:
            is_selected = given.selection.admits(track.mmsi, track.ship_type, track.length_m)
            (ships if is_selected else untyped).append(seen)
    try:
        prospect = plan_from_reports(
            ships,
            untyped,
            line,
            placed,
            planner,
            now=now,
            model=model,
            lookout=lookout,
            drift_hours=float(drift_hours),
        )
    except TfoError:
        raise
    except Exception as error:  # a plug-in can raise anything
        raise TfoError(f'"{label}" made no plan: {error!r}') from error
    gaps = [
        *(" ".join(adrift_sentences(casualty, now)) for casualty in prospect.adrift),
        *positions.warnings,
        *warnings_of(prospect, reading.inventory, len(ships), now),
    ]
    for gap in gaps:
        warn(gap)
    return Advice(now, label, gaps, prospect, line)
