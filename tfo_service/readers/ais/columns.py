"""Recognising a table's columns by their headings."""

import re
from collections.abc import Mapping, Sequence

from tfo_service.core.text import letters
from tfo_service.errors import InputError
from tfo_service.readers.ais.units import UNITS, Unit
from tfo_service.readers.ais.zones import zone_in

# Without case, punctuation or unit. Where a table has several for a field, the earliest counts.
_HEADINGS = {
    "mmsi": "mmsi mmsinumber mmsino mmsinr sourcemmsi vesselmmsi shipmmsi userid ssvid",
    "time": "basedatetime datetime positiontimestamp timestampposition positiontime dtpos msgtime "
    "timestampexternal timestamp time tstamp movementdatetime tagblocktimestamp reporttime "
    "receivedat rxtime rxuxtime recvtime unixtime epoch ts t tidspunkt tid klokkeslett",
    "date": "date dato",
    "lat": "latitude lat breddegrad geometrylat y",
    "lon": "longitude lon long lng lengdegrad geometrylon x",
    "speed": "sog speedoverground speed fart",
    "course": "cog courseoverground course kurs",
    "status": "navigationalstatus navigationstatus navstatus navstat navstatuscode "
    "navigasjonsstatus status",
    "type": "shiptype vesseltype aisshiptype shiptypecode vesseltypecode shipandcargotype "
    "typeofshipandcargo typeandcargo typeofship aistype skipstype shiptypename typename type",
    "length": "length shiplength vessellength lengthoverall loa lengde",
    "name": "vesselname shipname name skipsnavn navn",
    "bow": "tobow dimbow dimensiontobow dima dimensiona referencepointa refa a",
    "stern": "tostern dimstern dimensiontostern dimb dimensionb referencepointb refb b",
    "sender": "typeofmobile msgtype messagetype messagenr messagenumber msgnr aismsgtype "
    "aismessagetype messageid msgid stationtype targettype mobiletype aisclass transceiverclass",
    "beam": "beam width breadth shipwidth vesselwidth shipbeam vesselbeam shipbreadth bredde",
    "port": "toport dimport dimensiontoport dimc dimensionc referencepointc refc c",
    "starboard": "tostarboard dimstarboard dimensiontostarboard dimd dimensiond referencepointd "
    "refd d",
    "draught": "draught draft currentdraught maximumstaticdraught maximumpresentstaticdraught "
    "staticdraught currentvoyagedraught voyagedraught shipdraught vesseldraught vesseldraft "
    "dypgang dypgående dypgaaende",
}
_TIME_WORDS = "iso s ms unix epoch"
_KNOWN = {
    heading + unit: (name, rank)
    for name, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split())
    for unit in ["", *(_TIME_WORDS.split() if name == "time" else UNITS.get(name, ""))]
}
# With one of these keys, which are gpsd's and AIS-catcher's, "type" is that of the message.
_OF_A_DECODER = {"scaled", "repeat", "rxuxtime"}
# A word, also in camelCase. A number belongs to the word after it, as in "0.1 knots".
_WORD = re.compile(r"(?:\d[\d.,/ ]*)?(?:[A-Z]+(?![a-z])|[A-Z]?[a-z]+)|\d+")
_MOTION = {"speed": r"(sog|speed|fart)(?![a-zæøå])", "course": r"cog\b|course"}
_QUALIFIERS = {
    r"time.?zone|tz$|utc.?offset|tidssone": "If the times are in that zone, give --timezone.",
    r"(lat|lon)[a-z]*[ _]*(min|hem|dir|ns$|ew$)|(n.?s|e.?w|min|minutes|minutter)$": (
        "If it is part of the position, that is read wrongly. Put each coordinate in one column."
    ),
}
FIELDS = tuple(_HEADINGS)
SEA_FIELDS = "beam", "port", "starboard", "draught"
"""Those that only a study at sea uses."""
_OF_REPORTS = ("mmsi", "time", "lat", "lon")

Places = dict[str, int]
"""The column of each field that a table has, counting from 0."""


class NoAisError(InputError):
    """The file is whole, but holds something else."""


def _key(heading: str) -> str:
    """The heading as `_KNOWN` has it. Only a time's heading names a zone."""
    if (key := letters(heading)) in _KNOWN:
        return key
    bare = letters(zone_in(heading)[0]) or key.replace("utc", "time")
    return bare if _KNOWN.get(bare, ("",))[0] in ("time", "date") else key


def stated_unit(field: str, heading: str) -> Unit | None:
    """The unit with which the heading of this field's column ends, if it does."""
    if field not in UNITS:
        return None
    key, words = letters(heading), _WORD.findall(heading)
    ends = [key.removeprefix(known) for known in _HEADINGS[field].split() if key.startswith(known)]
    # After a name that is not known, only whole words count: "items" are not in m/s.
    ends += [letters("".join(words[first:])) for first in range(len(words))]
    return next((UNITS[field][end] for end in ends if end in UNITS[field]), None)


def near_misses(
    headings: Sequence[str], places: Places, mapped: Mapping[str, str]
) -> tuple[str, ...]:
    """A remark on each kind of column that is not read, though it may change the reports."""
    hints = {
        start: f'If it holds the {field} over the ground, give --column "{field}=<heading>", and '
        "its unit with --unit."
        for field, start in _MOTION.items()
        if field not in places and field not in mapped
    }
    unused = [h.strip() for place, h in enumerate(headings) if place not in places.values()]
    return tuple(
        f'the column "{heading}" is not read. {hint.replace("<heading>", heading)}'
        for start, hint in (hints | _QUALIFIERS).items()
        if "lat" in places
        for heading in [h for h in unused if re.match(rf"\W*(?:{start})", h.lower())][:1]
    )


def find_places(headings: Sequence[str], mapped: Mapping[str, str]) -> Places:
    """Find each field's column, by the user's mapping or else by a known heading.

    A mapping holds only for the tables that have its heading, so that files of all kinds can mix.
    """
    chosen = {n: p for n, heading in mapped.items() if (p := _place(heading, headings)) is not None}
    keys = list(map(_key, headings))
    if _OF_A_DECODER.intersection(keys) or {"rxtime", "class"} <= set(keys):
        keys = ["msgtype" if key == "type" else key for key in keys]
    known = [
        (*_KNOWN[key], place)
        for place, key in enumerate(keys)
        if key in _KNOWN and place not in chosen.values()
    ]
    # In reverse, so that the best-ranked heading is written last and wins.
    places = {name: p for name, _, p in sorted(known, reverse=True) if mapped.get(name) != ""}
    if "beam" in places:  # each further column slows the reading
        places = {name: p for name, p in places.items() if name not in ("port", "starboard")}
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
    has_details = places.keys() & {"type", "length", "name", "beam", "draught"}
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
