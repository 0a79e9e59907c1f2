"""Choosing among the hosts of a URL."""

import random
from collections.abc import Mapping
from typing import Any

import psycopg

from tfo_service.store.postgresql_silence import WatchedConnection

_PLACE = "host", "hostaddr", "port"
# Tried first from then on, since a host that is dead costs every connection its whole timeout.
_last_primaries: dict[tuple[str | None, ...], dict[str, str]] = {}


def connect(parameters: Mapping[str, str], *, writable: bool, **options: Any) -> WatchedConnection:
    """To the primary. If none answers, a reader gets a standby, which `is_stand_in`."""
    places, key = _places(parameters), tuple(map(parameters.get, _PLACE))
    if len(places) < 2 or "target_session_attrs" in parameters:
        return WatchedConnection.open(parameters, writable=writable, **options)
    wanted = {"target_session_attrs": "read-write"} if writable else {}
    errors, standby = [], None
    if parameters.get("load_balance_hosts") == "random":
        random.SystemRandom().shuffle(places)
    else:
        places.sort(key=lambda place: place != _last_primaries.get(key))
    for place in places:
        try:
            found = WatchedConnection.open(
                {**parameters, **place, **wanted}, writable=writable, **options
            )
        except psycopg.OperationalError as error:
            is_named = not isinstance(error, psycopg.errors.ConnectionTimeout)
            errors.append(str(error) if is_named else f"{error} at {place.get('host')}")
            continue
        if standby:
            standby.close()
        if not found.is_standby:
            _last_primaries[key] = place
            return found
        standby, found.is_stand_in = found, True
    if standby:
        return standby
    # Only the first line is shown, and each host has its own reason.
    heads, _, rests = zip(*(error.partition("\n") for error in errors), strict=True)
    raise psycopg.OperationalError("\n".join(["; ".join(heads), *rests]))


def _places(parameters: Mapping[str, str]) -> list[dict[str, str]]:
    """There are none if the lists do not match, which is for libpq to refuse."""
    lists = {key: parameters[key].split(",") for key in _PLACE if key in parameters}
    count = max(map(len, lists.values()), default=0)
    if len(lists.get("port", ())) == 1:
        lists["port"] *= count
    if any(len(values) != count for values in lists.values()):
        return []
    return [{key: values[at] for key, values in lists.items()} for at in range(count)]
