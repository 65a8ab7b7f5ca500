"""A document's `correspDesc`s, and the letters that they name as its neighbours."""

import re
from collections.abc import Iterator

from edition.formats.tei.dating import read_date
from edition.formats.tei.header.sources import CITATIONS
from edition.formats.tei.loading.prefixes import expand
from edition.formats.tei.members import Member
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.prose import prose
from edition.formats.tei.results import Encoded
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_BASE, XML_ID, Element
from edition.source.metadata.letters import (
    Description,
    Letter,
    Neighbour,
    Neighbours,
)
from entities.authorities import web_uri
from entities.tei.letters.actions import ActionReader
from entities.tei.pointing import PointerReader

_PROSE = (TEI + "note", TEI + "p", TEI + "ab")
_SIDES = (
    re.compile(r"\b(prev|previous|preceding|predecessor)\b"),
    re.compile(r"\b(next|following|successor)\b"),
)
_BETWEEN_WORDS = re.compile(r"_|(?<=[a-z])(?=[A-Z])")


class LetterReader:
    def __init__(
        self, encoded: Encoded, tree: Tree, pointers: PointerReader, actions: ActionReader
    ) -> None:
        self._encoded, self._tree = encoded, tree
        self._pointers, self._actions = pointers, actions

    def read(self) -> Letter | None:
        root = self._encoded.element
        own = root.findall(f"{TEI}teiHeader//{TEI}correspDesc")
        found = [e for e in own or _from_shared_headers(root) if len(e) or prose(e)]
        if not found:
            return None
        descriptions = list(map(self._description, found))
        contexts = [c for each in found for c in each.iterchildren(TEI + "correspContext")]
        links = [link for each in contexts for link in each.iter(TEI + "ref", TEI + "ptr")]
        context = Neighbours(*(list(self._neighbours(links, side)) for side in _SIDES))
        ids = [id for e in (root, *root.findall(TEI + "text"), *found) if (id := e.get(XML_ID))]
        is_dated = any(description.sent_on for description in descriptions)
        shares_date = bool(own) and (is_dated or not self._is_dated_by_a_book())
        return Letter(descriptions, context, ids, _addresses(root), shares_date)

    def _description(self, element: Element) -> Description:
        actions = map(self._actions.read, element.iterchildren(TEI + "correspAction"))
        notes = (e for e in element.iter(*_PROSE) if next(e.iterancestors(*_PROSE), None) is None)
        return Description(
            [action for action in actions if action.parties or action.datings],
            list(filter(None, map(prose, notes))),
        )

    def _neighbours(self, links: list[Element], side: re.Pattern[str]) -> Iterator[Neighbour]:
        for link in links:
            words = _BETWEEN_WORDS.sub(" ", f"{link.get('type', '')} {link.get('subtype', '')}")
            written = (link.get("target") or link.get("corresp") or "").split()
            label = prose(link) or " ".join(written)
            if label and side.search(words.lower()):
                prefixes = self._pointers.definitions
                yield Neighbour(label, [expand(p, prefixes, self._tree) for p in written])

    def _is_dated_by_a_book(self) -> bool:
        """Whether the document has the date of an imprint, for want of any other."""
        cited = self._encoded.element.iterfind(f"{TEI}teiHeader//{TEI}sourceDesc//{TEI}date")
        in_print = (
            read_date(e) for e in cited if any(map(_is_printed, e.iterancestors(*CITATIONS)))
        )
        date = self._encoded.document.metadata.date
        return bool(date and (date.is_of_edition or date in in_print))


def _from_shared_headers(root: Element) -> list[Element]:
    """A header over several texts describes only those that it is tied to."""
    declared = pointed_ids(root, "decls", "corresp")
    return [
        description
        for header in Member(root, []).headers
        for description in header.iter(TEI + "correspDesc")
        if description.get(XML_ID) in declared
        or root.get(XML_ID) in pointed_ids(description, "corresp")
    ]


def _is_printed(citation: Element) -> bool:
    return any(map(prose, citation.iter(TEI + "publisher", TEI + "pubPlace", TEI + "biblScope")))


def _addresses(root: Element) -> list[str]:
    idnos = root.iterfind(f"{TEI}teiHeader/*/{TEI}publicationStmt//{TEI}idno")
    written = (root.get(XML_BASE, ""), *(idno.text or "" for idno in idnos))
    return [uri for text in written if (uri := web_uri(text.strip()))]
