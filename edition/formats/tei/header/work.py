"""The identifier of the work that a document is a text of. A shelfmark is never one."""

from collections.abc import Iterator

from edition.formats.tei.header.lookup import Header
from edition.formats.tei.members import Member
from edition.formats.xml import TEI, Element
from edition.source.images.addresses import is_web_address
from edition.source.parallels import CTS_WORK, work_key

_BASE = "{http://www.w3.org/XML/1998/namespace}base"
# Catalogues that number works or texts, and not books, files or manuscripts.
_OF_WORKS = frozenset("bhg bhl bho cae cpg cpl tm work".split())


def work_of(member: Member) -> str:
    urns = {work_key(urn) for urn in _outermost_names(member) if CTS_WORK.search(urn)}
    if urns:
        return urns.pop() if len(urns) == 1 else ""
    # The header of a corpus would make all its members one work.
    header = Header(member.element.findall(TEI + "teiHeader"))
    return next(_stated(header), "")


def _outermost_names(member: Member) -> Iterator[str]:
    for text in member.texts:
        bodies = list(text.iterchildren(TEI + "body"))
        for element in (text, *bodies, *(d for b in bodies for d in b.iterchildren(TEI + "div"))):
            yield from filter(None, (element.get("n"), element.get(_BASE)))


def _stated(header: Header) -> Iterator[str]:
    for idno in header.all("fileDesc/publicationStmt/idno"):
        kind, value = idno.get("type", "").casefold(), (idno.text or "").strip()
        if CTS_WORK.search(value) or (value and kind == "work"):
            yield value
        elif value and kind in _OF_WORKS:
            yield f"{kind} {value.casefold().removeprefix(kind).strip()}"
    for title in _own_titles(header.all("fileDesc/titleStmt/title")):
        if CTS_WORK.search(ref := title.get("ref", "").strip()) or is_web_address(ref):
            yield ref


def _own_titles(titles: list[Element]) -> list[Element]:
    """Not those of the volume or the series in which it stands."""
    own = [title for title in titles if title.get("level") == "a"] or titles[:1]
    return [t for t in own if t.get("level") not in ("j", "s") and t.get("type") != "series"]
