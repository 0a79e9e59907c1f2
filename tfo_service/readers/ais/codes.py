"""The codes of AIS (ITU-R M.1371), and the words that providers write for them."""

import re
from enum import IntEnum
from functools import lru_cache

TANKERS = frozenset(range(80, 90))
TYPE_GROUPS = {
    "tanker": TANKERS,
    "cargo": frozenset(range(70, 80)),
    "passenger": frozenset(range(60, 70)),
    "high-speed": frozenset(range(40, 50)),
    "fishing": frozenset({30}),
    "tug": frozenset({31, 32, 52}),
    "pleasure": frozenset({36, 37}),
}
MAX_TYPE = 255
MAX_MMSI = 999_999_999
NO_TYPE = 0
NO_STATUS = 15
NO_LONG_RANGE_SPEED = 63  # "not available" in message 27, which has six bits for the speed
AT_ANCHOR, NOT_UNDER_COMMAND, MOORED, AGROUND = 1, 2, 5, 6
AT_REST = AT_ANCHOR, MOORED, AGROUND
STATION_MESSAGES = frozenset({4, 9, 21})
"""The types of message that base stations, aircraft and aids to navigation send."""
_POSITION_MESSAGES = frozenset({1, 2, 3, 11, 18, 19, 27})
_DETAIL_MESSAGES = frozenset({5, 24})
LAST_MESSAGE = 28

# NOAA's files of 2015 to 2017 have the Coast Guard's service codes in place of many types.
_NOAA_SERVICES = {
    **dict.fromkeys(range(1001, 1026), 90),
    **dict.fromkeys((1001, 1002), 30),
    **dict.fromkeys((1003, 1004, 1016), 70),
    **dict.fromkeys((1012, 1013, 1014, 1015), 60),
    **dict.fromkeys((1017, 1024), 80),
    **dict.fromkeys((1023, 1025), 52),
    1019: 37,
    1021: 35,
}
# In both tables, the first pattern that is found counts.
_TYPE_WORDS = {
    r"^(undefined|unknown|unspecified|not ?available|n a|na|nan|null|none|$)": NO_TYPE,
    r"tanker|tank ?(skip|ship|fartøy|båt)|\b(lng|lpg|gas) carrier|^(lng|lpg|tank)$": 80,
    r"crude|oil products?|chemical|\b[uv]lcc\b|aframax|suezmax": 80,
    r"passenger|ferry|cruise": 60,
    r"cargo|container|bulk|freight|reefer|vehicles? carrier|ro ro": 70,
    r"fishing|trawler": 30,
    r"\btug": 52,
    r"towing long": 32,
    r"towing": 31,
    r"dredg": 33,
    r"diving": 34,
    r"military": 35,
    r"sailing": 36,
    r"pleasure|yacht": 37,
    r"\bhsc\b|high speed": 40,
    r"\bwig\b|wing in": 20,
    r"pilot": 50,
    r"\bsar\b|rescue": 51,
    r"port tender": 53,
    r"pollution": 54,
    r"law enforce": 55,
    r"spare 2": 57,
    r"spare": 56,
    r"medical": 58,
    r"conflict": 59,
    r"reserved": 38,
    r"other|offshore|supply|research|special": 90,
}
_STATUS_WORDS = {
    r"anchor|\b(opp)?ank(er|ret)": 1,
    r"not ?under ?command|\bnuc\b|ikke under kommando|adrift|drifting": 2,
    r"restricted": 3,
    r"constrained": 4,
    r"moored|fortøyd": 5,
    r"aground|grunnstøt|på grunn$": 6,
    r"fishing|fisk": 7,
    r"sailing": 8,
    r"hsc": 9,
    r"wig": 10,
    r"astern|\b11\b": 11,
    r"pushing|\b12\b": 12,
    r"\b13\b": 13,
    r"sart": 14,
    r"under ?way|underveis": 0,
    r"defin|unknown|ukjent|available|default|reserved|class b|^(n a|na|nan|null|none|)$": NO_STATUS,
}
_STATION_WORDS = re.compile(
    r"base ?station|\baton\b|aids? ?to ?nav|navigation aid|^buoy$|airborne|aircraft( ?report)?$"
    r"|rescue transponder|\bsart\b|overboard|\bepirb\b|\bpirb\b"
)
# A code alone, as in 80 or "80.0", or before its text, as in "80 - Tanker".
_CODE = re.compile(r"""["' ]*(-?\d{1,9})(?:[.,]0*)?(?:["' ]*$|\s*[-:(]?\s+\D)""")


@lru_cache(maxsize=4096)
def type_code(text: str) -> int | None:
    """The AIS ship type that a code or a word means, or None if it is not understood."""
    if (code := _code(text)) is None:
        return NO_TYPE if names_station(text) else _look_up(text, _TYPE_WORDS)
    return max(code, NO_TYPE) if code <= MAX_TYPE else _NOAA_SERVICES.get(code)


@lru_cache(maxsize=4096)
def status_code(text: str) -> int | None:
    """The navigational status that a code or a text means, or None if it is not understood."""
    if (code := _code(text)) is None:
        return _look_up(text, _STATUS_WORDS)
    return code if 0 <= code < NO_STATUS else NO_STATUS


@lru_cache(maxsize=4096)
def names_station(text: str) -> bool:
    """Whether the words name a transmitter that is not a ship, such as a base station."""
    return _STATION_WORDS.search(_words(text)) is not None


class Sent(IntEnum):
    """What a row is, going by its kind of transmitter or of message."""

    position = 0
    """Or anything that is not known to be one of the others."""
    station = 1
    details = 2
    other = 3
    serial = 4
    """A number too high for a type of message. Its column counts the rows, whatever its heading."""


@lru_cache(maxsize=4096)
def what_is_sent(sender: str) -> Sent:
    code = _code(sender)
    if code in STATION_MESSAGES or names_station(sender):
        return Sent.station
    if code in _DETAIL_MESSAGES or "static" in sender.lower():
        return Sent.details
    if code is None or code < 1 or code in _POSITION_MESSAGES:
        return Sent.position
    return Sent.other if code <= LAST_MESSAGE else Sent.serial


def _code(text: str) -> int | None:
    found = _CODE.match(text.strip())
    return int(found[1]) if found else None


def _words(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip()


def _look_up(text: str, codes: dict[str, int]) -> int | None:
    words = _words(text)
    return next((code for pattern, code in codes.items() if re.search(pattern, words)), None)
