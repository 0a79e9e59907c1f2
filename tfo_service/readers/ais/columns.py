"""Recognising a table's columns by their headings."""

import re
from collections.abc import Mapping, Sequence

from tfo_service.errors import InputError

# Without case, punctuation or unit. Where a table has several for a field, the earliest counts.
_HEADINGS = {
    "mmsi": "mmsi mmsinumber mmsino mmsinr sourcemmsi vesselmmsi shipmmsi userid ssvid",
    "time": "basedatetime datetime positiontimestamp timestampposition positiontime dtpos msgtime "
    "timestamp time tstamp movementdatetime tagblocktimestamp reporttime receivedat rxtime "
    "recvtime unixtime epoch ts t tidspunkt tid",
    "date": "date dato",
    "lat": "latitude lat breddegrad y",
    "lon": "longitude lon long lng lengdegrad x",
    "speed": "sog speedoverground speed fart",
    "course": "cog courseoverground course kurs",
    "status": "navigationalstatus navigationstatus navstatus navstat navstatuscode status",
    "type": "shiptype vesseltype aisshiptype shiptypecode vesseltypecode shipandcargotype "
    "typeofshipandcargo typeandcargo typeofship aistype skipstype shiptypename typename type",
    "length": "length shiplength vessellength lengthoverall loa lengde",
    "name": "vesselname shipname name skipsnavn navn",
    "bow": "tobow dimbow dimensiontobow dima a",
    "stern": "tostern dimstern dimensiontostern dimb b",
    "sender": "typeofmobile msgtype messagetype messagenr aisclass transceiverclass",
}
_UNITS = {
    "time": "utc gmt z iso s ms unix epoch",
    "date": "utc",
    "lat": "deg degrees dd decimaldegrees wgs84 n",
    "lon": "deg degrees dd decimaldegrees wgs84 e",
    "speed": "kn kt kts knots",
    "course": "deg degrees",
    "length": "m metres meters",
}
_KNOWN = {
    heading + unit: (name, rank)
    for name, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split())
    for unit in ["", *_UNITS.get(name, "").split()]
}
FIELDS = tuple(_HEADINGS)
_OF_REPORTS = ("mmsi", "time", "lat", "lon")

Places = dict[str, int]
"""The column of each field that a table has, counting from 0."""


class NoAisError(InputError):
    """The file is whole, but holds something else."""


def letters(heading: str) -> str:
    """The heading in lower case, with only its letters and digits."""
    return re.sub(r"[\W_]", "", heading.casefold())


def find_places(headings: Sequence[str], mapped: Mapping[str, str]) -> Places:
    """Find each field's column, by the user's mapping or else by a known heading.

    A mapping holds only for the tables that have its heading, so that files of all kinds can mix.
    """
    chosen = {n: p for n, heading in mapped.items() if (p := _place(heading, headings)) is not None}
    known = [
        (*_KNOWN[key], place)
        for place, key in enumerate(map(letters, headings))
        if key in _KNOWN and place not in chosen.values()
    ]
    # In reverse, so that the best-ranked heading is written last and wins.
    places = {name: p for name, _, p in sorted(known, reverse=True) if mapped.get(name) != ""}
    places |= chosen
    if "time" not in places and "date" in places:
        places["time"] = places.pop("date")
    return places


def _place(wanted: str, headings: Sequence[str]) -> int | None:
    for plain in str.strip, letters:
        if plain(wanted) and plain(wanted) in (names := [plain(h) for h in headings]):
            return names.index(plain(wanted))
    return int(wanted) - 1 if wanted.isdecimal() and 0 < int(wanted) <= len(headings) else None


def lacking(places: Places) -> list[str]:
    """The required fields that have no column. A list of vessels needs no time or position."""
    has_details = places.keys() & {"type", "length", "name"}
    has_motion = "course" in places or places.keys() >= {"time", "speed"}
    is_list = has_details and not has_motion and not places.keys() & {"lat", "lon"}
    return [name for name in (("mmsi",) if is_list else _OF_REPORTS) if name not in places]


def check_places(places: Places, headings: Sequence[str], where: str) -> None:
    """Raise `NoAisError`, listing the headings, if a required field has no column."""
    if missing := lacking(places):
        shown = ", ".join(heading.strip()[:40] for heading in headings[:40] if heading.strip())
        raise NoAisError(
            f"{where}: no column was recognised as {', '.join(missing)}. The headings are: "
            f"{shown}. Name the column as in --column {missing[0]}=HEADING."
        )
