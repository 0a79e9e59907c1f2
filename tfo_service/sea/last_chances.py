"""A member's last chance: where it is when a hook-up must begin, at the latest.

The waves are those that the member meets, hour by hour. They lengthen the hook-up, and slow the tug
on its way there.
"""

import math
from typing import NamedTuple

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.compiling import compiled, inlined
from tfo_service.sea.drift.launch import Ends
from tfo_service.sea.land.sight import short_way

TOO_LATE = -1.0


class Response(NamedTuple):
    """What it takes a tug to help. Times count from the start of the drift."""

    leaving_hours: float
    """When it can leave: after the alarm and its mobilisation."""
    hook_up_hours: float
    hook_up_hours_per_m: float
    stopping_waves_m: float
    least_speed_share: float


@inlined
def _latest_start(response: Response, ends: Ends, member: int) -> float:
    """The last time from which a hook-up is done before the member grounds. It may be negative."""
    grounds = float(ends.hours[member])
    latest = grounds - response.hook_up_hours
    for hour in range(math.ceil(grounds) - 1, -1, -1):
        hours = response.hook_up_hours + response.hook_up_hours_per_m * ends.waves_m[member, hour]
        latest = min(grounds - hours, hour + 1.0)
        if latest >= hour:
            break
    return latest


@inlined
def _calm_hours(response: Response, ends: Ends, member: int, until: float) -> float:
    total = 0.0
    for hour in range(int(response.leaving_hours), math.ceil(until)):
        share = max(
            1 - ends.waves_m[member, hour] / response.stopping_waves_m, response.least_speed_share
        )
        total += share * (min(hour + 1.0, until) - max(float(hour), response.leaving_hours))
    return total


@compiled
def find_last_chances(response: Response, ends: Ends, ticks: Words, calm_hours: Floats) -> None:
    """For members that all ground: the places, and the tug's time as hours of sailing in a calm.

    That time is `TOO_LATE` if the chance has passed when the tug can leave.
    """
    for member in range(len(calm_hours)):
        grounds, latest = float(ends.hours[member]), _latest_start(response, ends, member)
        is_in_time = latest >= response.leaving_hours and grounds > 0
        calm_hours[member] = _calm_hours(response, ends, member, latest) if is_in_time else TOO_LATE
        latest = max(latest, 0.0)
        hour = int(latest)
        for axis in range(2):
            place = ends.places[member, axis] + 0
            if latest < grounds:
                before, until = ends.tracks[member, hour, axis], min(hour + 1.0, grounds)
                after = ends.tracks[member, hour + 1, axis] if until < grounds else place
                place = before + round((after - before) * (latest - hour) / (until - hour))
            ticks[member, axis] = short_way(place)
