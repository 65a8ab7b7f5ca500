"""Which descriptions in a header are of the document's own source, and which of witnesses."""

from typing import NamedTuple, cast

from edition.formats.tei.header.sources import is_of_the_source
from edition.formats.tei.members import Member
from edition.formats.tei.pointers import bare_id, pointed_ids
from edition.formats.tei.prose import prose
from edition.formats.xml import TEI, XML_ID, Element, xpath

_OUTERMOST = xpath("t:fileDesc//t:msDesc[not(ancestor::t:msDesc)]")
_SIGLA = xpath("descendant::*/@wit", plain_strings=True)
_WITNESS, _SOURCES = TEI + "witness", TEI + "sourceDesc"
_POINTING = ("decls", "source", "corresp", "sameAs")


class Manuscripts(NamedTuple):
    own: list[Element]
    others: list[Element]
    """Witnesses, and manuscripts that its header only cites."""


def descriptions_in(header: Element) -> list[Element]:
    return cast("list[Element]", _OUTERMOST(header))


def find_manuscripts(member: Member) -> Manuscripts:
    """From the nearest header that describes any."""
    for distance, header in enumerate(member.headers):
        if not (described := descriptions_in(header)):
            continue
        is_shared = header.getparent() is not member.element
        if is_shared and (chosen := chosen_by(member, described)):
            return Manuscripts(chosen, [])
        own = _own(member, header, described)
        if distance and len(own) > 1:
            # Nothing says which of a collection's manuscripts this member is from.
            break
        return Manuscripts(own, [each for each in described if each not in own])
    return Manuscripts([], [])


def chosen_by(member: Member, elements: list[Element]) -> list[Element]:
    """Those that its `TEI` or its `text` points to."""
    named = {id for e in (member.element, *member.texts) for id in pointed_ids(e, *_POINTING)}
    return [element for element in elements if element.get(XML_ID) in named]


def short_title(description: Element) -> str:
    """Its shelfmark, or else its name."""
    paths = ("msIdentifier/idno", "msIdentifier/idno/idno", "msIdentifier/msName", "head")
    named = (e for path in paths for e in description.iterfind(path, {"": TEI.strip("{}")}))
    return next((words for each in named if (words := prose(each)) and "://" not in words), "")


def _own(member: Member, header: Element, described: list[Element]) -> list[Element]:
    sources = [
        each
        for each in described
        if next(each.iterancestors(_SOURCES), None) is not None and is_of_the_source(each)
    ]
    witnesses = list(header.iter(_WITNESS))
    if len(witnesses) > 1:
        sources = [e for e in sources if next(e.iterancestors(_WITNESS), None) is None]
    if not any(each.get(XML_ID) for each in sources):
        return sources
    sigla = _sigla(member, witnesses)
    cited = [each for each in sources if each.get(XML_ID) in sigla]
    hands = {element.get(XML_ID) for each in cited[:1] for element in each.iter("*")}
    # A manuscript that is collated with nothing but its own hands is still the source.
    return [] if cited and sigla - hands else sources


def _sigla(member: Member, witnesses: list[Element]) -> set[str]:
    """The ids by which witnesses are known. A lone `witness` is only the source again."""
    values = {value for text in member.texts for value in cast("list[str]", _SIGLA(text))}
    sigla = {bare_id(pointer) for value in values for pointer in value.split()}
    for witness in witnesses if len(witnesses) > 1 else ():
        sigla.add(witness.get(XML_ID, ""))
        sigla.update(id for e in witness.iter("*") for id in pointed_ids(e, "target", *_POINTING))
    return sigla
