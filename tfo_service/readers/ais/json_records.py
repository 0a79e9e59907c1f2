"""From the documents that providers send to records with no nesting, whose keys are headings."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from tfo_service.core.rows import Record
from tfo_service.core.text import letters
from tfo_service.readers.ais.columns import SEA_FIELDS, Places
from tfo_service.readers.ais.json_text import holds_more
from tfo_service.readers.ais.units import RAW_DEGREES

# The objects whose keys speak of the ship. The "lat" under "destination" is not the ship's.
_OF_THE_SHIP = re.compile(
    r"(last|current)?(position|location)(update)?|properties|attributes|metadata|message|payload"
    r"|\w*(report[ab]?|staticdata|broadcastmessage)|dimensions?|coordinates|ais|vessel|ship|data"
)
_KIND_OF_MESSAGE = re.compile(r"position|static|aton|methyd|safety|binary", re.IGNORECASE)
_KYSTDATAHUSET = "mmsi", "date_time_utc", "longitude", "latitude", "cog", "sog", "message_nr"
_OF_A_VESSEL = "mmsi", "name", "type", "length", "bow", "stern", *SEA_FIELDS
_TOPIC = re.compile(r"vessels[\w-]*/(\d+)/")  # Digitraffic's stream gives the MMSI only here
_SECOND = re.compile(r"\d\d?(\.0)?")
_MAX_DEPTH = 8

PlacesOf = Callable[[tuple[str, ...]], Places]


def records_of(item: Any, places_of: PlacesOf, around: Record, depth: int = 0) -> Iterator[Record]:
    """The records in a document. `around` is the object that holds it."""
    if holds_more(item) and depth < _MAX_DEPTH:
        for part in item:
            yield from records_of(part, places_of, around, depth + 1)
    elif isinstance(item, list):
        yield from [_named(item, around)] if item else []
    elif isinstance(item, dict):
        record = _flat(item)
        if around:  # a track may give its ship once, above all its positions
            keys = tuple(around)
            places = places_of(keys) if "mmsi" in places_of(keys) else {}
            record = {
                keys[p]: around[keys[p]] for n, p in places.items() if n in _OF_A_VESSEL
            } | record
        is_report = {"mmsi", "lat"} <= places_of(tuple(record)).keys()
        lists = [] if is_report else [value for value in record.values() if holds_more(value)]
        for part in lists:
            yield from records_of(part, places_of, record, depth + 1)
        yield from [] if lists else [record]
    else:
        yield {}


def _named(row: list[Any], around: Record) -> Record:
    """A row of values, under the names that come with it, or Kystdatahuset's, or else numbers."""
    names: Any = around.get("columns")
    if not isinstance(names, list):
        is_known = "data" in around and ("success" in around or len(row) >= 10)
        names = _KYSTDATAHUSET if is_known else range(1, len(row) + 1)
    return dict(zip(map(str, names), row, strict=False))


def _flat(item: Record) -> Record:
    record: Record = {}
    _flatten(item, record, 0)
    kind = record.get("type")
    if kind in ("Feature", "FeatureCollection"):
        del record["type"]
        if isinstance(own := item.get("properties"), dict) and "type" in own:
            record["type"] = kind = own["type"]
    if "geometry" in item:
        _add_point(item["geometry"], record)
    if "topic" in record and (found := _TOPIC.match(str(record["topic"]))):
        record.setdefault("mmsi", found[1])
    if isinstance(kind, str) and _KIND_OF_MESSAGE.match(kind):  # BarentsWatch's, and no ship type
        record.setdefault("messageType", record.pop("type"))
    if "MetaData" in item and isinstance(item.get("Message"), dict):
        # aisstream adds the last known position and name to every message, however old they are.
        for key in "latitude", "longitude", "ShipName" if "Name" in record else "":
            record.pop(key, None)
    for key in "timestamp", "Timestamp":  # in AIS itself, this is only the second of the minute
        if key in record and _SECOND.fullmatch(str(record[key])):
            del record[key]
    if record.get("scaled") is False:
        _scale(record)
    return record


def _flatten(item: Record, record: Record, depth: int) -> None:
    """Where keys repeat, the outermost counts."""
    inner = []
    for key, value in item.items():
        if type(value) is dict:
            inner.append((key, value))
        elif key not in record:
            record[key] = value
    for key, value in inner if depth < _MAX_DEPTH else ():
        if _is_of_the_ship(key):
            _flatten(value, record, depth + 1)
        elif key != "geometry":
            _flatten({f"{key}.{own}": part for own, part in value.items()}, record, depth + 1)


@lru_cache(maxsize=1024)
def _is_of_the_ship(key: str) -> bool:
    return bool(_OF_THE_SHIP.fullmatch(letters(key)))


def _add_point(geometry: Any, record: Record) -> None:
    match geometry:
        case {"type": "Point", "coordinates": [lon, lat, *_]} | {"x": lon, "y": lat}:
            pass
        # Kystdatahuset's live feed draws each ship's wake, which ends where the ship is.
        case {"type": "LineString", "coordinates": [*_, [lon, lat]]} if "date_time_utc" in record:
            pass
        case _:
            return
    record["geometry.lon"], record["geometry.lat"] = lon, lat


def _scale(record: Record) -> None:
    """gpsd's unscaled values are AIS's own, which are coarser in the long-range message."""
    degree, tenth = (600, 1) if record.get("type") == 27 else (RAW_DEGREES.per, 10)
    steps = {"lat": degree, "lon": degree, "speed": tenth, "course": tenth, "draught": 10}
    for key, per in steps.items():
        if type(record.get(key)) is int and abs(record[key]) < 2**32:
            record[key] /= per
