"""What the `teiHeader` says about a document."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import cast

from lxml import etree

from edition.formats.xml import TEI, XML_LANG, Element, local_name
from edition.source.dates import DATING_ATTRIBUTES, parse_date
from edition.source.documents import Credit, Metadata
from edition.source.image_addresses import is_web_address
from edition.source.languages import language_tag

_NOT_PROSE = frozenset("abbr availability del idno note orig ptr rdg sic".split())
_SPACED = frozenset("addName author editor forename genName lb nameLink p roleName surname".split())
_NAMES = (TEI + "persName", TEI + "orgName", TEI + "name")
_ROLES = {"principal": "Principal researcher", "funder": "Funder", "sponsor": "Sponsor"}
_YEAR = re.compile(r"\b\d{4}\b", re.ASCII)


def prose(element: Element | None) -> str:
    """An element's text on one line, without its notes and identifiers."""
    return "" if element is None else " ".join("".join(_pieces(element)).split())


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = local_name(child)
        stands_alone = (name in ("abbr", "orig", "sic") and local_name(element) != "choice") or (
            name == "idno" and bool((element.text or "").strip()) and local_name(element) == "bibl"
        )
        if name in _SPACED and child.get("break") != "no":
            yield " "
        if name and (name not in _NOT_PROSE or stands_alone):
            yield from _pieces(child)
        yield child.tail or ""


@cache
def _compiled(path: str) -> etree.XPath:
    steps = re.sub(r"(^|/)(?=\w)", r"\1t:", path)
    return etree.XPath(f"descendant::{steps}", namespaces={"t": TEI.strip("{}")}, regexp=False)


class Header:
    """A document's own header, and behind it those of the corpora that it is in."""

    def __init__(self, headers: list[Element]) -> None:
        self._headers = headers

    def metadata(self, text: Element | None) -> Metadata:
        licence = self._first("publicationStmt//licence", "publicationStmt/availability")
        licence_url = "" if licence is None else licence.get("target", "").strip()
        publisher = self._first(*(f"publicationStmt/{name}" for name in _PUBLISHERS))
        return Metadata(
            title=self._title(),
            subtitle=prose(self._first("titleStmt/title[@type='sub']")),
            authors=_names(self._all("titleStmt/author") or self._all("sourceDesc//author")[:1])
            or _names(self._all("correspAction[@type='sent']/persName")),
            editors=_names(self._all("titleStmt/editor")),
            credits=self._credits(),
            date=self._date(),
            language=self._language(text),
            summary=prose(self._first("abstract", "msContents/summary", "msContents/p")),
            source=self._source(),
            publisher=_name(publisher) if publisher is not None else "",
            published=_first_date(self._all("publicationStmt/date")),
            licence=prose(licence),
            licence_url=licence_url if is_web_address(licence_url) else "",
        )

    def _all(self, path: str) -> list[Element]:
        find = _compiled(path)
        for header in self._headers:
            if found := find(header):
                return cast("list[Element]", found)
        return []

    def _first(self, *paths: str) -> Element | None:
        return next((found[0] for path in paths if (found := self._all(path))), None)

    def _title(self) -> str:
        def rank(title: Element) -> tuple[bool, int]:
            kind = title.get("type", "")
            preference = ("main", "label", "").index(kind) if kind in ("main", "label", "") else 3
            return title.get("level") in ("s", "j"), preference

        titles = sorted(self._all("titleStmt/title"), key=rank)
        return next(filter(None, map(prose, titles)), "")

    def _credits(self) -> list[Credit]:
        credits: dict[str, list[str]] = {}
        for statement in self._all("titleStmt/respStmt") + self._all("editionStmt/respStmt"):
            names = credits.setdefault(prose(statement.find(TEI + "resp")), [])
            names += [name for name in _names(statement.iterchildren(*_NAMES)) if name not in names]
        for name, role in _ROLES.items():
            credits[role] = _names(self._all(f"titleStmt/{name}"))
        return [Credit(role, names) for role, names in credits.items() if names]

    def _date(self) -> str:
        paths = (
            "correspAction[@type='sent']/date", "creation//date", "origDate", "origin",
            "bibl[@type='firstEdition']//date", "event[@type='print']",
            "sourceDesc//date", "titleStmt/title//date",
        )  # fmt: skip
        return next(filter(None, (_first_date(self._dated(path)) for path in paths)), "")

    def _dated(self, path: str) -> list[Element]:
        """A corpus's sources are not this document's."""
        own = self._headers[:1]
        return Header(own + [e for h in own for e in h.itersiblings(TEI + "standOff")])._all(path)

    def _language(self, text: Element | None) -> str:
        body = None if text is None else text.find(TEI + "body")
        tags = [element.get(XML_LANG, "") for element in (body, text) if element is not None]
        tags += [element.get("ident", "") for element in self._all("langUsage/language")]
        tags += [element.get("mainLang", "") for element in self._all("textLang")]
        for element in (text, *self._headers[:1]):
            ancestors = () if element is None else element.iterancestors()
            tags += [ancestor.get(XML_LANG, "") for ancestor in ancestors]
        return next(filter(None, map(language_tag, tags)), "")

    def _source(self) -> str:
        if (shelf_mark := self._first("msIdentifier")) is not None:
            parts = (e for e in shelf_mark.iterchildren("*") if local_name(e) != "altIdentifier")
            if source := ", ".join(filter(None, map(prose, parts))):
                return source
        paths = ("bibl[@type='originalSource']", "sourceDesc/bibl", "sourceDesc//monogr")
        cited = (element for path in (*paths, "sourceDesc/p") for element in self._dated(path))
        return next(filter(None, map(_citation, cited)), "")


_PUBLISHERS = ("publisher", "authority", "distributor")


def _citation(bibl: Element) -> str:
    """Its own punctuation if it has any, else commas between its fields."""
    if (bibl.text or "").strip() or any((child.tail or "").strip() for child in bibl):
        return prose(bibl)
    fields = {local_name(child): child for child in reversed(bibl.findall("*"))}
    parts = (
        _citation(child) if name == "imprint" else _name(child)
        for name, child in reversed(fields.items())
        if name not in _NOT_PROSE
    )
    return ", ".join(filter(None, parts))


def _name(element: Element) -> str:
    """One form of a name, where it is given in several scripts."""
    forms = list(element.iterchildren(*_NAMES))
    return prose(forms[0] if len(forms) > 1 else element)


def _names(elements: Iterable[Element]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(_name, elements))))


def _first_date(elements: list[Element]) -> str:
    for element in elements:
        stated = [value for name in DATING_ATTRIBUTES if (value := element.get(name))]
        written = prose(element) if local_name(element) != "origin" else ""
        for value in (*stated, written, *_YEAR.findall(" ".join((*stated, written)))):
            with suppress(ValueError):
                return parse_date(value)
    return ""
