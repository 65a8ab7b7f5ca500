"""The `Tags` of an ALTO file that is being written: each label and each name once."""

from lxml import etree

from edition.formats.conversion.attributes import as_address
from edition.formats.conversion.ids import Ids
from edition.formats.conversion.page_description import Mark
from edition.formats.conversion.tags import tag_for
from edition.formats.xml import Element
from edition.source.images.addresses import is_web_address
from edition.source.pages import Level

# eScriptorium tells the labels of regions from those of lines by these.
LABELLED = {Level.REGION: ("BT", "block"), Level.LINE: ("LT", "line"), Level.WORD: ("WT", "word")}


class TagList:
    def __init__(self, tags: Element, ids: Ids) -> None:
        self._tags, self._ids = tags, ids
        self._given: dict[tuple[tuple[str, str], ...], str] = {}

    def label(self, level: Level, label: str) -> str:
        prefix, kind = LABELLED[level]
        return self._id("OtherTag", prefix, LABEL=label, DESCRIPTION=f"{kind} type {label}")

    def name(self, name: Mark) -> str:
        """A tag has room for one address, and for a key or a date as its label."""
        kind, get = tag_for(name.element), name.attributes.get
        address = max(get("ref", "").split(), key=is_web_address, default="")
        label = get("key") or get("when") or kind
        return self._id("NamedEntityTag", "NE", TYPE=kind, LABEL=label, URI=as_address(address))

    def _id(self, name: str, prefix: str, **attributes: str) -> str:
        key = tuple(attributes.items())
        if key not in self._given:
            self._given[key] = self._ids.claim(f"{prefix}{len(self._given) + 1}")
            stated = {attribute: value for attribute, value in key if value or attribute == "LABEL"}
            tag = etree.QName(etree.QName(self._tags).namespace, name)
            etree.SubElement(self._tags, tag, ID=self._given[key]).attrib.update(stated)
        return self._given[key]
