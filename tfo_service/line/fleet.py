"""A fleet on the line: where its tugs start, how fast they sail, and when they can."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.limits import MAX_CROSSING_HOURS
from tfo_service.core.runs import Setup
from tfo_service.core.tugs import Tug, Tugs
from tfo_service.errors import InputError
from tfo_service.line.model import Model


@dataclass(frozen=True, eq=False)
class Fleet:
    """Tugs with all their defaults filled in, and their values as arrays over (tug,)."""

    tugs: tuple[Tug, ...]
    base_km: Floats
    north_kmh: Floats
    south_kmh: Floats
    min_kmh: Floats
    delay_hours: Floats
    """Mobilisation and hook-up together."""
    fastest_kmh: float
    alike: bool
    """Whether the tugs are as in the paper: equally fast, and always ready.

    The nearest tug is then the first to arrive (section 2.3.1).
    """

    def in_service(self, hours: int) -> Bools:
        """Whether each tug is in service, as (hour, tug), for so many hours from hour 0."""
        ready = np.ones((hours, len(self.tugs)), bool)
        for number, tug in enumerate(self.tugs):
            for start, end in tug.out_of_service:
                ready[start:end, number] = False
        return ready

    def sail(self, tug_km: Floats, wanted_km: Floats, in_service: Bools) -> Floats:
        """Where the tugs are after an hour on their way to `wanted_km`. All arrays are (tug,)."""
        south_km, north_km = self.south_kmh * in_service, self.north_kmh * in_service
        return np.clip(wanted_km, tug_km - south_km, tug_km + north_km)


def bases_km(tugs: int, zone_km: float) -> Floats:
    """The middles of `tugs` equal parts of the zone, south to north (section 3.3)."""
    return np.arange(1 - tugs, tugs, 2, dtype=np.float64) * zone_km / (2 * tugs)


def fleet_of(model: Model, tugs: Tugs) -> Fleet:
    """The fleet with the model's defaults filled in. Raises `InputError` if a tug does not fit."""
    given = tuple(tugs) if isinstance(tugs, Sequence) else int(tugs)
    return complete_fleet(given, model.zone_km, model.tug_max_speed_kmh, model.tug_min_speed_kmh)


@lru_cache(maxsize=256)
def complete_fleet(
    given: int | tuple[Tug, ...], zone_km: float, max_kmh: float, min_kmh: float
) -> Fleet:
    """As `fleet_of`, from the zone's length and the default speeds in place of a model."""
    given = (Tug(),) * given if isinstance(given, int) else given
    tugs = tuple(
        _completed(tug, str(number), base_km, zone_km, max_kmh, min_kmh)
        for number, (tug, base_km) in enumerate(
            zip(given, bases_km(len(given), zone_km).tolist(), strict=True), start=1
        )
    )
    columns = np.array(
        [
            (
                *(t.base_km, t.north_speed_kmh, t.south_speed_kmh, t.min_speed_kmh),
                t.mobilisation_hours + t.hook_up_hours,
            )
            for t in tugs
        ],
        np.float64,
    ).T.copy()
    base_km, north_kmh, south_kmh, slow_kmh, delay_hours = columns
    fastest_kmh = float(columns[1:3].max())
    if zone_km > MAX_CROSSING_HOURS * fastest_kmh:
        raise InputError(f"the fastest tug must cross the zone in {MAX_CROSSING_HOURS} hours")
    alike = (columns[1:3] == fastest_kmh).all() and (slow_kmh == slow_kmh[0]).all()
    alike = alike and not delay_hours.any() and not any(tug.out_of_service for tug in tugs)
    return Fleet(
        tugs, base_km, north_kmh, south_kmh, slow_kmh, delay_hours, fastest_kmh, bool(alike)
    )


def _completed(
    tug: Tug, number: str, base_km: float, zone_km: float, max_kmh: float, min_kmh: float
) -> Tug:
    name, max_kmh = tug.name or number, tug.max_speed_kmh or max_kmh
    base_km = base_km if tug.base_km is None else tug.base_km
    north_kmh, south_kmh = tug.north_speed_kmh or max_kmh, tug.south_speed_kmh or max_kmh
    slower_kmh = min(north_kmh, south_kmh)
    min_kmh = min(min_kmh, slower_kmh) if tug.min_speed_kmh is None else tug.min_speed_kmh
    if abs(base_km) > zone_km / 2:
        raise InputError(
            f'tug "{name}" has its base at {base_km:g} km, outside the zone of ±{zone_km / 2:g} km'
        )
    if min_kmh > slower_kmh:
        raise InputError(
            f'tug "{name}" has min_speed_kmh {min_kmh:g}, above its speed of {slower_kmh:g} km/h'
        )
    values = {"max_speed_kmh": max_kmh, "north_speed_kmh": north_kmh, "south_speed_kmh": south_kmh}
    return tug.model_copy(
        update={"name": name, "base_km": base_km, "min_speed_kmh": min_kmh, **values}
    )


def model_and_tugs(setup: Setup) -> tuple[Model, Tugs]:
    """A stored setup's model and tugs, made from the plain values that a database holds."""
    described = tuple(Tug(**tug) for tug in setup.fleet or ())
    return Model(**setup.model), described or setup.tugs


def fleet_in(setup: Setup) -> Fleet:
    """The fleet of a stored setup."""
    return fleet_of(*model_and_tugs(setup))
