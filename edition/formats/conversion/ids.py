"""Ids that XML accepts. In TEI a zone's id follows its page's, since pages repeat their ids."""

import re
from collections.abc import Collection
from functools import lru_cache

from lxml import etree

_AFTER_PAGE = "--"
_IMPLIED = ".implied"
_MAX_PAGE_ID = 100
_UNUSUAL = re.compile(r"[^A-Za-z0-9_.-]")

# Validators allow fewer letters in a name than Unicode has, so one of them is asked.
_NAME = etree.XMLSchema(
    etree.XML(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema">'
        '<element name="n" type="NCName"/></schema>'
    )
)


@lru_cache(maxsize=4096)
def _is_name(text: str) -> bool:
    if not text.isprintable() or " " in text:
        return False
    element = etree.Element("n")
    element.text = text
    return bool(_NAME.validate(element))


def _escaped(text: str) -> str:
    """Each character that no id may hold as `_x0020_`, in the manner of ISO 9075."""
    return _UNUSUAL.sub(lambda c: c[0] if _is_name(f"_{c[0]}") else f"_x{ord(c[0]):04X}_", text)


class Ids:
    """Gives out ids that are valid, and unique in one file."""

    def __init__(self) -> None:
        self._repeats: dict[str, int] = {}

    def claim(self, wanted: str) -> str:
        """The id itself wherever it can be."""
        stem = _escaped(wanted)
        if not _is_name(stem[:1]):
            stem = f"_{stem}"
        given = stem
        while given in self._repeats:
            self._repeats[stem] += 1
            given = f"{stem}.{self._repeats[stem]}"
        self._repeats[given] = 1
        return given

    def claim_page(self, name: str) -> str:
        """A page's id is its key in URLs, so it is kept legible rather than reversible."""
        plain = re.sub(r"_x[0-9A-F]{4,}_", "_", _escaped(name))
        plain = re.sub(r"[-_.]{2,}", "_", plain)[-_MAX_PAGE_ID:].strip("-_.")
        return self.claim(plain if _is_name(plain[:1]) else f"p{plain}")


def on_page(page: str, original: str) -> str:
    return f"{page}{_AFTER_PAGE}{original}"


def original(page: str, zone: str) -> str:
    """Undo `on_page`. Any other id stays as it is."""
    return zone.removeprefix(on_page(page, "")) or zone


def same_zone(cited: str, zones: Collection[str]) -> str:
    """The one that had this id, which changes when the file of its page is renamed; or ""."""
    if cited in zones:
        return cited
    own = cited.partition(_AFTER_PAGE)[2]
    return next((zone for zone in zones if own and zone.partition(_AFTER_PAGE)[2] == own), "")


def implied(parent: str, number: int) -> str:
    """The id of a zone that the source does not have, such as a line of a region's text."""
    return f"{parent}{_IMPLIED}{number}"


def is_implied(zone: str) -> bool:
    return zone.rstrip("0123456789").endswith(_IMPLIED)
