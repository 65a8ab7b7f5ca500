"""Writing elements."""

from lxml import etree

from edition.formats.conversion.attributes import as_word
from edition.formats.xml import TEI, Element
from edition.source.labels import Label

_SCHEMA_LOCATION = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"


def schema_root(name: str, namespace: str, schema: str) -> Element:
    """The root of an ALTO or PAGE file. Other tools tell the version by the schema's address."""
    location = {_SCHEMA_LOCATION: f"{namespace} {schema}"}
    return etree.Element(f"{{{namespace}}}{name}", location, {None: namespace})


def add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    """A TEI child. Attributes that are empty are left out."""
    stated = {key: value for key, value in attributes.items() if value}
    element = etree.SubElement(parent, TEI + name, stated)
    element.text = text or None
    return element


def write(parent: Element, text: str) -> None:
    """Put text at the end of an element."""
    last = next(parent.iterchildren(reversed=True), None)
    if last is None:
        parent.text = (parent.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def labelled(label: Label | None) -> dict[str, str]:
    if label is None:
        return {}
    return {"type": as_word(label.type), "subtype": as_word(label.subtype), "n": label.number}
