"""XML as a tree of limited size, with no entities and with no namespaces in its tags."""

import re
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.text_files import decode

MAX_ELEMENTS = 1_000_000
MAX_DEPTH = 100
# Editors leave "UTF-8" in place whatever they save as, so only other encodings are believed.
_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}encoding=["']((?:iso|windows)-[\d-]+)""", re.I)


def xml_tree(content: bytes, path: Path, notify: Notify) -> Element:
    """The root element. Expat opens nothing by itself, so a link to a DTD is ignored."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    elements = depth = 0

    def refuse(cause: str) -> InputError:
        return InputError(f"{path}, line {parser.CurrentLineNumber}: {cause}.")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal elements, depth
        elements, depth = elements + 1, depth + 1
        if elements > MAX_ELEMENTS:
            raise refuse(f"there are more than the limit of {MAX_ELEMENTS:,} XML elements")
        if depth > MAX_DEPTH:
            raise refuse(f"XML elements are nested deeper than the limit of {MAX_DEPTH}")
        builder.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def doctype(name: str, system: str | None, public: str | None, has_definitions: int) -> None:
        if has_definitions:
            raise refuse("XML entities and other definitions are not read. Remove the DOCTYPE")

    def unknown_entity(name: str, is_parameter: int) -> None:
        raise refuse(f"the XML entity &{name[:50]}; is not known")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.StartDoctypeDeclHandler, parser.SkippedEntityHandler = doctype, unknown_entity
    declared = _ENCODING.match(content)
    text = decode(content, path, notify, declared[1].decode() if declared else None)
    try:
        # The declaration has served, and Expat would refuse it after a blank line.
        parser.Parse(re.sub(r"\A(\s*)<\?xml\s[^>]*>", r"\1", text), True)
    except expat.ExpatError as error:
        raise refuse(f"this is not valid XML: {expat.ErrorString(error.code)}") from None
    return builder.close()
