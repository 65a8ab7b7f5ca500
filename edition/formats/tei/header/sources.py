"""What `sourceDesc` says of the source itself, apart from all else that it may mention."""

import re

from edition.formats.tei.header.lookup import Header
from edition.formats.tei.header.names import read_names
from edition.formats.tei.prose import NOT_PROSE, prose
from edition.formats.xml import TEI, Element, local_name

CITATIONS = tuple(TEI + name for name in ("bibl", "biblStruct", "biblFull"))
# What stands in these is about a person, a later fate of the source, or some other work.
_ASIDES = frozenset(
    """accMat acquisition additional additions author binding bindingDesc editor editionStmt
    filiation listEvent listOrg listPerson listPlace note notesStmt persName provenance relatedItem
    respStmt seal series seriesStmt""".split()
)
_DIGITAL = re.compile(r"digit|electr|online|e-?text|\bweb|url", re.IGNORECASE)


def of_the_source(header: Header, name: str) -> list[Element]:
    """The elements of this name in `sourceDesc` that describe the source."""
    return list(filter(is_of_the_source, header.all(f"sourceDesc//{name}")))


def is_of_the_source(element: Element) -> bool:
    citation = next(element.iterancestors(*CITATIONS), None)
    if citation is not None and _is_digital(citation):
        return False
    for holder in element.iterancestors():
        name = local_name(holder)
        if name in _ASIDES or (name == "listBibl" and _is_bibliography(holder)):
            return False
    return True


def _is_digital(citation: Element) -> bool:
    # A whole `fileDesc`, with a source of its own, is that of an earlier electronic text.
    has_source = any(map(prose, citation.iterfind(f"{TEI}sourceDesc//{TEI}date")))
    kind = f"{citation.get('type', '')} {citation.get('subtype', '')}"
    return has_source or bool(_DIGITAL.search(kind))


def _is_bibliography(listing: Element) -> bool:
    """A list of works lists the sources only if nothing else describes them."""
    if next(listing.iterancestors(TEI + "msDesc"), None) is not None:
        return True
    parent = listing.getparent()
    others = () if parent is None else parent.iterchildren(TEI + "msDesc", *CITATIONS)
    return any(map(prose, others))


def source_authors(header: Header) -> list[Element]:
    """Those of the first source that has any, or of all the works in a manuscript."""
    authors = list(filter(prose, of_the_source(header, "author")))
    if not authors:
        return []
    manuscript = next(authors[0].iterancestors(TEI + "msDesc"), None)
    holder = authors[0].getparent() if manuscript is None else manuscript
    return [author for author in authors if any(a is holder for a in author.iterancestors())]


def source_citation(header: Header, manuscripts: list[Element]) -> str:
    """The shelf mark of the first of its own manuscripts, or else a reference."""
    marks = [mark for each in manuscripts for mark in each.iterchildren(TEI + "msIdentifier")]
    for shelf_mark in (marks or header.all("bibl/msIdentifier"))[:1]:
        parts = (e for e in shelf_mark.iterchildren("*") if local_name(e) != "altIdentifier")
        if source := ", ".join(filter(None, map(prose, parts))):
            return source
    paths = ("bibl[@type='originalSource']", "sourceDesc/bibl", "sourceDesc//monogr")
    own = header.own()
    cited = (element for path in (*paths, "sourceDesc/p") for element in own.all(path))
    return next(filter(None, map(_citation, cited)), "")


def _citation(bibl: Element) -> str:
    """Its own punctuation if it has any, else commas between its fields."""
    if (bibl.text or "").strip() or any((child.tail or "").strip() for child in bibl):
        return prose(bibl)
    fields = {local_name(child): child for child in reversed(bibl.findall("*"))}
    parts = (_field(name, child) for name, child in reversed(fields.items()))
    return ", ".join(filter(None, parts))


def _field(name: str, field: Element) -> str:
    if name == "imprint":
        return _citation(field)
    if name in ("author", "editor", "publisher"):
        return ", ".join(each.spoken for each in read_names([field]))
    return "" if name in NOT_PROSE else prose(field)
