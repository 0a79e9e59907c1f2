"""Positions as people and charts write them: in degrees, or with minutes and seconds too."""

import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from tfo_service.errors import InputError

Axis = Literal["lat", "lon"]
Point = tuple[float, float]
"""A latitude and a longitude, in degrees."""

_MAX_LENGTH = 120
_RANGES = {"lat": (-90, 90), "lon": (-180, 360)}
_NAMES = {"lat": "latitude", "lon": "longitude"}
EXPECTED = {
    "lat": "a latitude such as 69.5 or 69°30.0'N",
    "lon": "a longitude such as 15.25 or 015°15.0'E",
}
_HINT = "Write them as 69.5,15.25 or as 69°30.0'N 015°15.0'E."
# O is left out: it is east in German, and west in French and Spanish.
_HEMISPHERES = {
    word: (axis, sign)
    for axis, sign, words in [
        ("lat", 1, "n north nord"),
        ("lat", -1, "s south sør syd"),
        ("lon", 1, "e east ø øst aust"),
        ("lon", -1, "w west v vest"),
    ]
    for word in words.split()
}
_PLAIN_SIGNS = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # full-width characters
    **str.maketrans("º˚⁰′’‘´`ʹʼ″”“ʺ−–‐‑", "°°°'''''''\"\"\"\"----"),
}

_NUMBER = r"\d\d?(?:[.,]\d+)?"
_BETWEEN_HEMISPHERES = re.compile(r"([a-zø]*) ?([+-]?)([\d.,].*?) ?([a-zø]*)")
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        # 0030.5 is 0°30.5' to a GPS receiver, and 15E01 is 15°01'E to a pilot.
        r"((?!0\d{3})(?:\d+|(?:\d+[.,]\d*|[.,]\d+)(?:e\d+)?|\d+(?:[.,]\d*)?e[+-]\d+)) ?°?",
        rf"(\d{{1,3}})(?: ?° ?|[ :-])({_NUMBER}) ?'?",
        rf"(\d{{1,3}})(?: ?° ?|[ :-])(\d\d?)(?: ?' ?|[ :-])({_NUMBER}) ?\"",
        # Without its mark, the 5 of 30'5 might be tenths of a minute.
        r"(\d{1,3})(?: ?° ?|[ :-])(\d\d?)(?: ?' ?(?=\d\d)|[ :-])" + f"({_NUMBER})",
    )
]
# Digits that are run together, as in 6930.0N and 0151500E. These need their hemisphere.
_PACKED = {
    axis: re.compile(rf"(\d{{{digits}}})(\d\d(?:[.,]\d+$)?)(\d\d(?:[.,]\d+)?)?", re.ASCII)
    for axis, digits in (("lat", 2), ("lon", 3))
}
_SEPARATOR = re.compile(r" ?[,;/] ?|(?<=[a-zø]) - | |(?<=[ns])(?=\d)|(?<=[\d°'\"])(?=[ewøv]\D*\d)")


class _Angle(NamedTuple):
    degrees: float
    parts: int
    has_hemisphere: bool


def degrees(text: str, axis: Axis) -> float | None:
    """The latitude or longitude that the text gives, or None if it is no such coordinate."""
    angle, (least, most) = _angle(_plain(text), axis), _RANGES[axis]
    return angle.degrees if angle and least <= angle.degrees <= most else None


def position(text: str, where: str, hint: str = _HINT) -> Point:
    """The point that a typed latitude and longitude give.

    If they give none, or might give two, the error begins with `where` and ends with `hint`.
    """
    points = set(_pairs(_plain(text).strip("()[] ")))
    if len(points) != 1:
        raise InputError(f"{where}: this is not clearly a latitude and a longitude. {hint}")
    return checked_point(*points.pop(), where)


def point_of(lat: object, lon: object, where: str) -> Point:
    """The point that two cells give, each of which is a number or text."""
    return checked_point(_cell(lat, "lat", where), _cell(lon, "lon", where), where)


def given_point(pair: Any, where: str) -> Point:
    """The point that a text or a pair of cells gives."""
    if isinstance(pair, str):
        return position(pair, where)
    lat, lon = pair
    return point_of(lat, lon, where)


def checked_point(lat: float, lon: float, where: str) -> Point:
    """The point, if it is a place on Earth. Longitudes may run from -180 or up to 360."""
    if not all(a <= value <= b for value, (a, b) in zip((lat, lon), _RANGES.values(), strict=True)):
        raise InputError(
            f"{where}: latitude {lat:g} and longitude {lon:g} are no place on Earth. "
            "They must be decimal degrees (WGS 84), and not swapped."
        )
    return lat, lon


def _cell(value: object, axis: Axis, where: str) -> float:
    if not (text := str(value).strip()):
        raise InputError(f"{where}: the {_NAMES[axis]} is missing.")
    if not (angle := _angle(_plain(text), axis)):
        raise InputError(f'{where}: "{text[:50]}" is not {EXPECTED[axis]}.')
    return angle.degrees


def _plain(text: str) -> str:
    """In lower case, with plain signs and single spaces. It is empty if the text is too long."""
    text = " ".join(text.split()).translate(_PLAIN_SIGNS).lower()
    if len(text) > _MAX_LENGTH:
        return ""
    text = re.sub(r"deg(rees)?|(?<=\d)d(?= ?\d)", "°", text.removeprefix("'").replace("''", '"'))
    # Charts put the mark above the decimal point, which is typed as 30'.5 or as 30.'5.
    return re.sub(r"(?<=\d)(?:'\.|\.')(\d+)", r".\1'", text)


def _angle(text: str, axis: Axis) -> _Angle | None:
    if not (found := _BETWEEN_HEMISPHERES.fullmatch(text)):
        return None
    before, minus, body, after = found.groups()
    forms, sign = _FORMS, -1 if minus == "-" else 1
    if word := before or after:
        own_axis, sign = _HEMISPHERES.get(word, (None, 0))
        if own_axis != axis or minus or (before and after):
            return None
        forms = [_PACKED[axis], *forms]
    if not (numbers := next(filter(None, (form.fullmatch(body) for form in forms)), None)):
        return None
    parts = [float(part.replace(",", ".")) for part in numbers.groups() if part]
    if any(part >= 60 for part in parts[1:]):
        return None
    value = sum(part / 60**place for place, part in enumerate(parts))
    return _Angle(sign * value + 0.0, len(parts), bool(word))


def _pairs(text: str) -> Iterator[Point]:
    """Every point that the text might mean."""
    for cut in _SEPARATOR.finditer(text):
        first, second = text[: cut.start()], text[cut.end() :]
        lat, lon = _angle(first, "lat"), _angle(second, "lon")
        if lat and lon and _are_apart(first, cut[0], second, lat, lon):
            yield lat.degrees, lon.degrees
        lon, lat = _angle(first, "lon"), _angle(second, "lat")
        if lat and lon and lat.has_hemisphere and lon.has_hemisphere:
            yield lat.degrees, lon.degrees


def _are_apart(first: str, separator: str, second: str, lat: _Angle, lon: _Angle) -> bool:
    """A space, or a comma between digits, may also lie within one coordinate.

    So it parts only two that are written alike: 69 75 15 30 is not 69° and 75°15'30".
    """
    if lat.has_hemisphere and lon.has_hemisphere:
        return True
    is_alike = lat[1:] == lon[1:] and all((mark in first) == (mark in second) for mark in ",°")
    if separator == "," and first[-1].isdigit() and second[0].isdigit():
        return "," not in first + second and (is_alike or "." in first)
    return is_alike or bool(separator.strip())
