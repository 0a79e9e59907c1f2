"""Where and when a ship that loses power grounds. It needs no database."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from textwrap import wrap
from typing import TYPE_CHECKING, Any, Literal

from tfo_service.core.extras import require_sea
from tfo_service.core.rows import Table, frame_of
from tfo_service.core.settings import validated
from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.library.messages import inform, warn_and_keep
from tfo_service.library.weather_input import Names, combined, opened_weather, steady_layers
from tfo_service.readers.option_values import moment_of, numbers_from, point_from
from tfo_service.sea.drift.settings import DriftSettings, Ship, loaded_tanker
from tfo_service.sea.weather.coverage import changes_of_source, common_start
from tfo_service.sea.weather.layers import joined, moment, steady
from tfo_service.sea.weather.synthetic import SYNTHETIC

if TYPE_CHECKING:
    import pandas as pd

    from tfo_service.library.database import Database
    from tfo_service.reporting.drift.account import Account
    from tfo_service.reporting.figures.figure import Figure

_SHIP = "--ship is a length, a beam, a draught and a height in m, such as 245,42,15,24.5"


@dataclass(frozen=True, eq=False, repr=False)
class Drift:
    """What `drift` gives. It prints and displays as its warnings and its answer in words."""

    time: datetime | None
    """When the drift starts, in UTC. It is None if steady or made-up weather was given no time."""
    grounded_share: float
    """The share of the members that ground, from 0 to 1."""
    hours_p5: float | None
    """By when 5% of those that ground have done so. It is None if none does."""
    hours_p50: float | None
    """By when half of them have."""
    hours_p95: float | None
    """By when 95% of them have."""
    warnings: list[str]
    """What the weather and the land lack, or what is made up. Read these first."""
    _account: "Account"

    @property
    def summary(self) -> "pd.DataFrame":
        """The share and the three times, as the one row that `tfo drift` prints."""
        return frame_of(self._account.summary())

    @property
    def members(self) -> "pd.DataFrame":
        """Where each member ends, whether it is `grounded`, and if so after how many `hours`."""
        import pandas as pd

        return pd.DataFrame(self._account.members())

    @property
    def tracks(self) -> "pd.DataFrame":
        """Each member's place at each whole hour. One that grounds ends with its place aground."""
        import pandas as pd

        return pd.concat(map(pd.DataFrame, self._account.tracks()), ignore_index=True)

    def text(self) -> str:
        """The answer for a reader, with what it assumes and without its warnings."""
        return "\n".join(line for own in self._account.sentences() for line in wrap(own, 80))

    def geojson(self) -> dict[str, Any]:
        """The start, the first 1,000 tracks and the first 1,000 places of grounding, for a map."""
        from tfo_service.reporting.drift.geojson import drift_geojson

        return drift_geojson(self._account)

    def figure(self, *, narrow: bool = False) -> "Figure":
        """A map of the coast, the members and where they ground. `narrow` fits one column."""
        from tfo_service.reporting.drift.figure import drift_figure

        return drift_figure(self._account, narrow)

    def __repr__(self) -> str:
        return "\n\n".join([*map(printable, self.warnings), self.text()])

    def _table(self, of_tracks: bool) -> Table:
        """For printing. The rows of tracks come as they are computed."""

        def rows() -> Iterator[tuple[Any, ...]]:
            for some in self._account.tracks():
                yield from zip(*(column.tolist() for column in some.values()), strict=True)

        return Table(self._account.TRACK_COLUMNS, rows()) if of_tracks else self._account.summary()


def drift(
    position: Any,
    *,
    at: str | datetime | None = None,
    weather: Any = None,
    wind: Any = None,
    current: Any = None,
    waves: Any = None,
    ship: Any = None,
    land: Any = "world",
    members: int = 1000,
    spread: float = 1,
    hours: int = 48,
    model: Literal["ship", "leeway"] = "ship",
    leeway: float | None = None,
    angle_deg: float | None = None,
    shore_km: float = 1,
    step_minutes: int | None = None,
    seed: int = 0,
    fields: Names = None,
    placement: str | None = None,
    db: "Database | str | os.PathLike[str] | None" = None,
) -> Drift:
    """Drift an ensemble of one ship that loses power at (lat, lon). It is no aid to navigation.

    `weather` is one or more files, DataFrames or names that are stored in `db`, or "synthetic",
    which is the default. `at` is the start, by default the weather's first time. Steady weather is
    `wind=(m/s, degrees from)`, `current=(m/s, degrees to)` and `waves=(height in m, mean period in
    s)`, where the height alone will do. It may also add what the `weather` lacks.

    `ship` is (length, beam, draught, height from the keel) in m, or a loaded tanker's length. It is
    a loaded Aframax by default. `land` is "world", "none", a file of polygons, or a geometry.

    The "leeway" `model` drifts at the share `leeway` of the wind, by default 0.04, and `angle_deg`
    to either side of it, by default 10. The other arguments are the options of `tfo drift`, and
    `fields` and `placement` are as for `inspect_weather`.
    """
    require_sea()
    from tfo_service.readers.land.reading import read_land
    from tfo_service.reporting.drift.account import Account
    from tfo_service.sea.drift.ensemble import Ensemble
    from tfo_service.sea.drift.scene import Casualty
    from tfo_service.sea.land.chart import Chart

    lat, lon = point_from(position, "--position")
    given = {"leeway": leeway, "angle_deg": angle_deg}
    given = {key: value for key, value in given.items() if value is not None}
    if given and model == "ship":
        raise InputError("--leeway and --angle-deg are for --model leeway.")
    if ship is not None and model == "leeway":
        raise InputError("--ship is for --model ship. The leeway model has no use for it.")
    given |= {"members": members, "spread": spread, "hours": hours, "shore_km": shore_km}
    values = given | {"model": model, "step_minutes": step_minutes, "seed": seed}
    settings, measures = _settings_from(values), _ship_from(ship)
    asked = None if at is None else round(moment_of(at).timestamp())
    fixed, notes = steady_layers(wind, current, waves), list[str]()
    note = partial(warn_and_keep, notes)
    coast = read_land(land, note)
    if weather is None and not fixed:
        weather = SYNTHETIC
    with opened_weather(weather, fields, placement, settings.seed, db, note) as varying:
        if not (varying or any(layer.quantity == "wind" for layer in fixed)):
            note("No wind is given, so it is calm. The waves then have no direction, and no force.")
            fixed.insert(0, steady("wind", 0, 0, "a calm"))
        layers = combined(joined(varying, note), fixed)
        layers = [own for own in layers if model == "ship" or own.quantity != "waves"]
        start = common_start(layers, lat, lon) if asked is None else asked
        casualty = Casualty(measures, lat, lon, start or 0)
        ensemble = Ensemble.of(casualty, settings, coast, layers, inform)
    time = None if start is None else moment(start)
    account, scene = Account(ensemble, coast, time, notes), ensemble.scene
    cautions = [*changes_of_source(layers, scene.excerpts, lat, lon, scene.seconds)]
    if not (coast.is_none or coast.is_world):
        cautions += account.missed_land(
            lambda: Chart.of(read_land("world", note), scene.chart.area)
        )
    for caution in [*cautions, *account.cautions()]:
        note(caution)
    return Drift(time, account.share, *account.percentiles, notes, account)


def _settings_from(values: dict[str, Any]) -> DriftSettings:
    try:
        return validated(DriftSettings, values, "the drift")
    except InputError as error:
        key, _, fault = str(error).partition(" in the drift ")
        raise InputError(f"--{key.replace('_', '-')} {fault}" if fault else key) from None


def _ship_from(given: Any) -> Ship:
    if given is None:
        return Ship()
    numbers = numbers_from(given, (1, 4), _SHIP)
    measures = dict(zip(Ship.model_fields, numbers, strict=False))
    return validated(Ship, loaded_tanker(numbers[0]) | measures, "--ship")
