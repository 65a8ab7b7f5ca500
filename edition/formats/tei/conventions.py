"""Telling from a file which conventions it follows, and what they make of an element."""

import re

from edition.formats.tei.apparatus.entries import Entry
from edition.formats.tei.members import Member
from edition.formats.xml import TEI, Element
from edition.source.conventions import CRITICAL, DOCUMENTARY, LEIDEN, Convention

MEANINGFUL = frozenset(("abbr", "add", "del", "sic", "supplied", "surplus"))

_CHANGES = tuple(TEI + name for name in ("add", "del", "supplied", "surplus"))
_CHOICE = TEI + "choice"
# `@reason` is free text. These say that the letters were written, and can no longer be read.
_LOST = re.compile(
    "lost|loss|illegi|unread|damag|fade|torn|tear|hole|stain|blot|burn|crop|trim|cut|eras|rasur"
    "|lacun|undefined|verlust|verlor|unleser|schäd|schad|riss|perd|illisi|illegg|ilegi|déchir"
    "|effac|dommag|guast",
    re.IGNORECASE,
)
_SCRIBAL = ("hand", "place", "rend", "rendition", "change", "seq")
_REVISIONS = (TEI + "subst", TEI + "mod", TEI + "restore")


def convention_of(member: Member, entries: list[Entry]) -> Convention:
    is_canonical = any(
        element.get("n", "").startswith("urn:cts:")
        for text in member.texts
        for body in text.iterchildren(TEI + "body")
        for element in (body, *body.iterchildren(TEI + "div"))
    )
    collated = sum(any(reading.witnesses for reading in entry.readings) for entry in entries)
    lines = (lb for edition in member.editions for lb in edition.iter(TEI + "lb"))
    if not is_canonical and 2 * collated <= len(entries) and any(map(_is_own_line, lines)):
        return LEIDEN
    is_cited = any(reading.editors for entry in entries for reading in entry.readings)
    is_critical = (is_canonical or collated or is_cited) and not _is_transcription(member)
    return CRITICAL if is_critical else DOCUMENTARY


def _is_transcription(member: Member) -> bool:
    """A letter or a manuscript that is followed on its image may have a few variants too."""
    if any(next(header.iter(TEI + "correspDesc"), None) is not None for header in member.headers):
        return True
    changes = (e for text in member.texts for e in text.iter(*_CHANGES))
    outside = [e for e in changes if next(e.iterancestors(TEI + "app"), None) is None]
    has_zones = next(member.element.iter(TEI + "zone"), None) is not None
    return 2 * sum(map(_is_scribal, outside)) > len(outside) or (has_zones and bool(outside))


def _is_own_line(lb: Element) -> bool:
    return bool(lb.get("n")) and not (lb.get("ed") or lb.get("edRef"))


def _is_scribal(intervention: Element) -> bool:
    """It says who made it or how it looks, and so is not the editor's in any convention."""
    parent = intervention.getparent()
    return any(map(intervention.get, _SCRIBAL)) or (parent is not None and parent.tag in _REVISIONS)


def meaning_of(element: Element, name: str, convention: Convention, is_attested: bool) -> str:
    """For an element of `MEANINGFUL`. `is_attested` says that it stands in a witness's reading."""
    parent = next(element.iterancestors())
    if name == "sic":
        is_marked = "".join(element.itertext("*")).lstrip().startswith("†")
        return "crux" if convention is CRITICAL and not (parent.tag == _CHOICE or is_marked) else ""
    if name == "abbr":
        is_expanded = next(element.iterancestors(_CHOICE, TEI + "expan"), None) is not None
        return "" if is_expanded or convention is not LEIDEN else "abbreviated"
    is_editors = name == "surplus" or not (is_attested or _is_scribal(element))
    # A critical edition calls "lost" what the tradition has lost, and says more of a damaged page.
    is_damaged = name == "supplied" and _is_lost(element) and element.get("reason") != "lost"
    if name in convention.editorial and is_editors and not is_damaged:
        return convention.editorial[name]
    if name == "supplied" and _is_lost(element):
        return "lost"
    return "understood" if element.get("reason") in ("subaudible", "explanation") else name


def _is_lost(supplied: Element) -> bool:
    if reason := supplied.get("reason"):
        return bool(_LOST.search(reason))
    return next(supplied.iterancestors(TEI + "damage"), None) is not None
