"""From an SVG document to an element that can share a page with others."""

import hashlib
import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
HREF = f"{{{_XLINK}}}href"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Matplotlib's own style sheet says this of "*", which would reach the whole page.
_ROOT = {"stroke-linejoin": "round", "stroke-linecap": "butt", "role": "img"}
COARSE = "coarse"
"""The `gid` of shapes with many points, for which a tenth of a pt is fine enough."""


def parsed(document: str) -> Element:
    """Matplotlib's document with attributes for styles, which a content security policy allows."""
    root = ElementTree.fromstring(as_xml(document))
    for parent in list(root.iter()):
        parent.tag = parent.tag.removeprefix(f"{{{_SVG}}}")
        parent[:] = [child for child in parent if not child.tag.endswith(("metadata", "style"))]
        _style_to_attributes(parent)
    for path in root.iterfind(f".//g[@id='{COARSE}']/path"):
        path.set("d", _coarser(path.get("d", "")))
    return root


def embeddable(root: Element, title: str, description: str) -> str:
    """The drawing as an element to put in a page, with a title, a description and unique ids."""
    ids = _unique_ids(root)
    for element in root.iter():
        _rename(element, ids)
    root.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK, **_ROOT})
    root[:0] = _text("title", title), _text("desc", description)
    return ElementTree.tostring(root, encoding="unicode")


def _coarser(outline: str) -> str:
    short = re.sub(r"-?\d+\.\d+", lambda number: f"{round(float(number[0]), 1):g}", outline)
    words = short.split()
    # After an M, the points of straight edges need no L.
    return " ".join(words if {"C", "Q"} & set(words) else (word for word in words if word != "L"))


def as_xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def _text(tag: str, text: str) -> Element:
    element = Element(tag)
    element.text = as_xml(text)
    return element


def _style_to_attributes(element: Element) -> None:
    for declaration in filter(None, element.attrib.pop("style", "").split(";")):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name == "font":  # Matplotlib 3.9's shorthand, for which there is no attribute
            element.set("style", declaration)
        else:
            element.set(name, value)


def _unique_ids(root: Element) -> dict[str, str]:
    """New ids for what is referred to. They follow from the drawing, so two drawings share none."""
    shapes = repr([(e.get("d"), e.get("x"), e.get("y"), e.text) for e in root.iter()])
    prefix = hashlib.blake2b(shapes.encode(), digest_size=4).hexdigest()
    names = [name for e in root.iter() if e.tag != "g" and (name := e.get("id"))]
    return {name: f"f{prefix}-{number}" for number, name in enumerate(names)}


def _rename(element: Element, ids: dict[str, str]) -> None:
    if (name := element.attrib.pop("id", "")) in ids:
        element.set("id", ids[name])
    if target := element.attrib.pop(HREF, None):
        element.set("xlink:href", f"#{ids[target.removeprefix('#')]}")
    if clip := element.get("clip-path"):
        element.set("clip-path", f"url(#{ids[clip.removeprefix('url(#').removesuffix(')')]})")
