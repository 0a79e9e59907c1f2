"""Advice on where the tugs should go now. It needs no database."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pandas as pd

from tfo_service.advice.gaps import untimeliness
from tfo_service.advice.occasion import USUAL
from tfo_service.advice.sightings import last_call
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.core.extras import require_sea
from tfo_service.core.rows import frame_of
from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.library.adviser import Adviser, Brief
from tfo_service.library.ais_input import Reports
from tfo_service.library.line_adviser import LineAdviser
from tfo_service.library.messages import warn
from tfo_service.line.planners.protocol import Planner
from tfo_service.readers.ais.reading import reported_span
from tfo_service.readers.option_values import moment_of
from tfo_service.reporting.advice.account import Account
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.studies.plugins import PluginSource, using
from tfo_service.studies.study_file import read_partial_study


@dataclass(frozen=True, eq=False, repr=False)
class Advice:
    """What `advise` gives. It prints and displays as its warnings and the text of `tfo advise`."""

    time: datetime
    """The moment that it is for, in UTC."""
    configuration: str
    """The name of the configuration that made the plan."""
    warnings: list[str]
    """Who seems adrift or is left out, and what is old in the reports. Read these first."""
    _account: Account[Any]

    @property
    def tugs(self) -> pd.DataFrame:
        """Where each tug should be in an hour, and its speed and course to get there."""
        return frame_of(self._account.tugs())

    @property
    def tankers(self) -> pd.DataFrame:
        """Each tanker that counts, and whether it is out of reach if the tugs stay or move.

        At sea, it has their chances of grounding instead. Those that seem `adrift` come first, with
        the `first_tug` and its `hours_to_reach` them.
        """
        return frame_of(self._account.tankers())

    def text(self) -> str:
        """The advice for a reader, without its warnings."""
        return "\n".join(self._account.lines())

    def geojson(self) -> dict[str, Any]:
        """The route, the tugs' plans and the tankers, for a map."""
        return self._account.geojson(self.warnings)

    def __repr__(self) -> str:
        return "\n\n".join([*map(printable, self.warnings), self.text()])


def adviser_for(brief: Brief) -> Adviser:
    """At sea if any land or weather is given, by an argument or by the study."""
    with using(brief.plugins):
        if (study := brief.study) is None and not brief.is_at_sea:
            return LineAdviser(brief, None)
        source = (study or {}) if study is None or isinstance(study, Mapping) else Path(study)
        if not (file := read_partial_study(source, brief.is_at_sea, warn)).sea:
            return LineAdviser(brief, file)
        require_sea()
        from tfo_service.library.sea_adviser import SeaAdviser

        return SeaAdviser(brief, file)


def advise(
    files: Reports,
    *,
    route: Any = None,
    tugs: Iterable[Any] | Mapping[str, Any] | os.PathLike[str] | None = None,
    at: str | datetime | None = None,
    configuration: str | Planner | SeaPlanner = USUAL,
    study: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    fleet: str | None = None,
    drift_hours: float = 8,
    plugins: PluginSource | Iterable[PluginSource] = (),
    land: Any = None,
    area: Any = None,
    weather: Any = None,
    wind: Any = None,
    current: Any = None,
    waves: Any = None,
    fields: Mapping[str, str] | Iterable[str] | None = None,
    placement: str | None = None,
    db: Any = None,
    **options: Any,
) -> Advice:
    """Say from the latest reports where each tug should be in an hour. No aid to navigation.

    `files` and `route` are as for `Database.import_ais`. `tugs` is a list with the present (lat,
    lon) or the MMSI of each tug, a dict of those by the tugs' names, or a table of them as a path
    or a DataFrame. Positions may be text in degrees and minutes. `at` is the moment to advise for,
    by default that of the last report; later reports play no part.

    `configuration` is a planner or its name. `study` is a study file or a dict, whose model,
    configurations and `fleet` are used. It need not be complete. On the line, `drift_hours` is how
    long every tanker would drift before it crossed it. The `options` are those of `read_ais`, where
    tankers are selected by default, and those of `tfo advise` with underscores, such as
    `within_km=100`.

    With land or weather, or a study that has `[sea]`, the advice is at sea. It then needs no route,
    and "sea-dp" plans by default. `area` is the (west, south, east, north) to chart, and the
    arguments from `land` to `db` are otherwise as for `drift`.
    """
    given = dict(locals())
    del given["files"], given["at"], given["options"]
    adviser = adviser_for(Brief(**given, options=options))
    sources, moment = adviser.given.sources_of(files), moment_of(at) if at else None
    reading = adviser.given.reading_of(sources, adviser.selection)
    first, last = reported_span(reading.inventory)
    now = moment or max(last, datetime.fromtimestamp(last_call(reading.unplaced), UTC))
    if now < first:
        raise InputError(f"--at is before the first report, at {first:%Y-%m-%d %H:%M:%S} UTC.")
    adviser.refuse_time(now)
    located = adviser.tugs.located(reading.tracks, now, adviser.lookout)
    counsel = adviser.counsel(reading, now, located, Steadiness(Standing(), 0, 0))
    warnings = [*counsel.alarms, *counsel.notes, *untimeliness(now), *counsel.gaps]
    for warning in warnings:
        warn(warning)
    return Advice(now, adviser.label, warnings, counsel.account)
