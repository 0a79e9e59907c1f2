"""The elements of an SVG, in points from its top left corner."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import TypeVar
from xml.etree.ElementTree import Element, SubElement

from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.sheet import FONTS, INK, LINE_PT
from tfo_service.reporting.figures.svg import HREF, as_xml

Point = tuple[float, float]
Item = TypeVar("Item", bound=Sequence[float])
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


class Pen:
    """What is drawn later covers what is there. A name's underscores become hyphens."""

    def __init__(self) -> None:
        family = ", ".join([*(f"'{font}'" for font in FONTS), "sans-serif"])
        self.root = Element("svg", {"version": "1.1", "font-family": family})
        self._paper = _add(self.root, "rect", fill="#ffffff")
        self._definitions = _add(self.root, "defs")
        self._ids: dict[tuple[bool, str], str] = {}

    def finish(self, width: float, height: float) -> Element:
        box = f"0 0 {width:g} {height:g}"
        self.root.attrib.update(width=f"{width:g}pt", height=f"{height:g}pt", viewBox=box)
        self._paper.attrib.update(width=f"{width:g}", height=f"{height:g}")
        return self.root

    def text(
        self, text: str, at: Point, size: float, *, turn_deg: float = 0, **paint: object
    ) -> None:
        """`at` is on the first line's baseline. The text is turned about it, anticlockwise."""
        x, y = at
        paint = {"font_size": f"{size:g}px", "fill": INK, **paint}
        paint |= {"transform": f"rotate({-turn_deg:g} {x:.2f} {y:.2f})"} if turn_deg else {}
        for number, line in enumerate(text.split("\n") if text else ()):
            place = {"x": f"{x:.2f}", "y": f"{y + number * LINE_PT:.2f}"}
            _add(self.root, "text", **place, **paint).text = as_xml(line)

    def stroke(
        self, lines: Iterable[Sequence[Point]], colour: str, width: float, **paint: object
    ) -> None:
        if outline := " ".join(_outline(line) for line in lines if len(line) > 1):
            paint |= {"fill": "none", "stroke": colour, "stroke_width": width}
            _add(self.root, "path", d=outline, **self._clipping(paint))

    def fill(self, shapes: Iterable[Sequence[Point]], colour: str, **paint: object) -> None:
        if outline := " ".join(f"{_outline(shape)} Z" for shape in shapes):
            _add(self.root, "path", d=outline, fill=colour, **self._clipping(paint))

    def line(self, points: Sequence[Point], look: Look, **paint: object) -> None:
        """The look's line without its markers, which NaN breaks."""
        if look.dashes is not None:
            dashes = " ".join(f"{length * look.width:g}" for length in look.dashes)
            paint |= {"stroke_dasharray": dashes} if dashes else {"stroke_linecap": "square"}
            self.stroke(unbroken(points), look.colour, look.width, **paint)

    def markers(self, points: Sequence[Point], look: Look, **paint: object) -> None:
        if look.marker and (known := list(filter(_is_known, points))):
            outline, join = _marker(look.marker, look.marker_size)
            paint |= {"fill": look.face, "stroke": look.colour, "stroke_width": look.edge_width}
            group = _add(self.root, "g", stroke_linejoin=join, **self._clipping(paint))
            target = f"#{self._defined(outline, is_clip=False)}"
            for x, y in known:
                SubElement(group, "use", {"x": f"{x:.2f}", "y": f"{y:.2f}", HREF: target})

    def _clipping(self, paint: dict[str, object]) -> dict[str, object]:
        """The paint, with a reference in place of the corners that `within` gives."""
        if isinstance(corners := paint.pop("within", None), list):
            paint["clip_path"] = f"url(#{self._defined(_outline(corners), is_clip=True)})"
        return paint

    def _defined(self, outline: str, *, is_clip: bool) -> str:
        if (key := (is_clip, outline)) not in self._ids:
            self._ids[key] = name = f"d{len(self._ids)}"
            if is_clip:
                _add(_add(self._definitions, "clipPath", id=name), "path", d=outline)
            else:
                _add(self._definitions, "path", id=name, d=outline)
        return self._ids[key]


def unbroken(points: Iterable[Item]) -> Iterator[list[Item]]:
    """The stretches between those points that hold a NaN."""
    return (list(own) for is_known, own in groupby(points, _is_known) if is_known)


def _is_known(point: Sequence[float]) -> bool:
    return not math.isnan(sum(point))


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, tag, {k.replace("_", "-"): str(v) for k, v in attributes.items()})


def _outline(points: Sequence[Point]) -> str:
    return "M " + " ".join(f"{x:.2f} {y:.2f}" for x, y in points)


@cache
def _marker(name: str | int, size: float) -> tuple[str, str]:
    """The outline of Matplotlib's marker around the origin, and how its corners are joined."""
    style = MarkerStyle(name)
    shape = style.get_path().transformed(style.get_transform() + Affine2D().scale(size, -size))
    steps = (
        " ".join([_COMMANDS[code], *(f"{n:.3f}" for n in numbers)]) if code in _COMMANDS else "Z"
        for numbers, code in shape.iter_segments(simplify=False)
    )
    return " ".join(steps), style.get_joinstyle()
