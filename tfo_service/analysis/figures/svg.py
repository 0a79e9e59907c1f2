"""From Matplotlib's SVG document to an element that can share a page with others."""

import hashlib
import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Matplotlib's own style sheet says this of "*", which would reach the whole page.
_ROOT = {"stroke-linejoin": "round", "stroke-linecap": "butt", "role": "img"}


def embeddable(document: str, title: str, description: str) -> str:
    """Styles become attributes, which a content security policy allows, and ids become unique."""
    root = ElementTree.fromstring(_as_xml(document))
    for parent in list(root.iter()):
        parent.tag = parent.tag.removeprefix(f"{{{_SVG}}}")
        parent[:] = [child for child in parent if not child.tag.endswith(("metadata", "style"))]
    prefix = "f" + hashlib.blake2b(ElementTree.tostring(root), digest_size=4).hexdigest()
    for element in root.iter():
        _style_to_attributes(element)
        _prefix_ids(element, prefix)
    root.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK, **_ROOT})
    root[:0] = _text("title", title), _text("desc", description)
    return ElementTree.tostring(root, encoding="unicode")


def _as_xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def _text(tag: str, text: str) -> Element:
    element = Element(tag)
    element.text = _as_xml(text)
    return element


def _style_to_attributes(element: Element) -> None:
    for declaration in filter(None, element.attrib.pop("style", "").split(";")):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name == "font":  # Matplotlib 3.9's shorthand, for which there is no attribute
            element.set("style", declaration)
        else:
            element.set(name, value)


def _prefix_ids(element: Element, prefix: str) -> None:
    if (name := element.attrib.pop("id", None)) and element.tag != "g":
        element.set("id", prefix + name)
    if target := element.attrib.pop(f"{{{_XLINK}}}href", None):
        element.set("xlink:href", target.replace("#", f"#{prefix}"))
    if clip := element.get("clip-path"):
        element.set("clip-path", clip.replace("#", f"#{prefix}"))
