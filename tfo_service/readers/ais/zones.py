"""Time zones, as options, headings and time stamps name them."""

import re
from datetime import UTC, timedelta, timezone, tzinfo

from tfo_service.errors import InputError, suggest

HOURS_AHEAD = {
    name: hours
    for hours, names in {
        0: "utc gmt z wet",
        1: "cet mez bst west",
        2: "cest mesz eet",
        3: "eest msk",
        -4: "edt",
        -5: "est cdt",
        -6: "mdt",
        -7: "mst pdt",
        -8: "pst",
    }.items()
    for name in names.split()
}
"""The abbreviations that are read. CST and IST are not among them, as each has several meanings."""
ALL_YEAR = {
    "wet": "Europe/Lisbon",
    "cet": "Europe/Brussels",
    "mez": "Europe/Berlin",
    "eet": "Europe/Athens",
    "norsk tid": "Europe/Oslo",
    "norwegian time": "Europe/Oslo",
    "est": "America/New_York",
    "pst": "America/Los_Angeles",
}
"""Above a column, the name of a winter time mostly stands for the clock of that region all year."""
LOCAL = "local"

_OFFSET = r"(?:utc|gmt)?[ _]*([+−–-]|plus|minus)[ _]*([01]?\d)(?:[:_]?([0-5]\d))?(?: ?h)?"
# "time-1" may be the first of several columns, so a minus needs UTC or a bracket before it.
_IN_HEADING = re.compile(
    rf"(?:(?=utc|gmt|\+)|(?<=[(\[])){_OFFSET}(?![\d.,])"
    r"|(?:africa|america|arctic|asia|atlantic|australia|europe|indian|pacific)/[\w/-]+"
    rf"|utc|(?<![a-z])(?:{'|'.join(HOURS_AHEAD)}|lt)(?![a-z])|lo[ck]al|norsk tid|norwegian time",
    re.IGNORECASE,
)


def zone_in(heading: str) -> tuple[str, str]:
    """The heading without the zone that it names, and that zone, which may be `LOCAL` or ""."""
    if not (found := list(_IN_HEADING.finditer(heading))):
        return heading, ""
    # In "Local time (UTC+2)", the more exact of the two counts.
    names = (LOCAL if m[0].lower() in ("lt", "local", "lokal") else m[0] for m in found)
    return _IN_HEADING.sub("", heading), max(names, key=lambda name: (name != LOCAL, len(name)))


def find_zone(name: str) -> tzinfo:
    """The time zone with a name such as Europe/Oslo, or an offset such as +02:00."""
    from zoneinfo import ZoneInfo, available_timezones

    if name.upper() in ("UTC", "GMT", "Z"):
        return UTC
    if found := re.fullmatch(_OFFSET, name.lower()):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(offset if found[1] in ("+", "plus") else -offset)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        if name.lower() in HOURS_AHEAD:
            return timezone(timedelta(hours=HOURS_AHEAD[name.lower()]))
        hint = suggest(name, sorted(available_timezones()))
        if not hint.startswith("Did"):
            hint = "Examples are Europe/Oslo and +02:00."
        raise InputError(f'There is no time zone "{name}". {hint}') from None
