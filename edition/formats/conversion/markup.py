"""Writing TEI elements."""

from lxml import etree

from edition.formats.conversion.tags import as_word
from edition.formats.xml import TEI, Element
from edition.source.labels import Label


def add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    """A child element. Attributes that are empty are left out."""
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
