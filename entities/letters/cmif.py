"""The letters in the Correspondence Metadata Interchange Format, 1.1."""

import re
import uuid
from collections import defaultdict
from collections.abc import Callable, Mapping

from django.conf import settings
from django.urls import reverse
from lxml import etree

from edition.formats.xml import TEI, XML_ID, Element
from edition.models import Stamp
from edition.source.metadata.letters import RECEIVED, SENT, Action, Dating, Party
from edition.storage.database import batches
from entities.authorities import web_uri
from entities.letters.contents import Contents
from entities.letters.sequence import UPDATED
from entities.models import SameAs

# The authorities that correspSearch knows, the most useful first.
_OF_NAMES = tuple(
    re.compile(f"https?://{address}")
    for address in (
        r"d-nb\.info/gnd/",
        r"viaf\.org/viaf/",
        r"id\.loc\.gov/(authorities/names|rwo/agents)/",
        r"(catalogue|data)\.bnf\.fr/.*ark:",
        r"id\.ndl\.go\.jp/auth/",
    )
)
_OF_PLACES = (re.compile(r"https://sws\.geonames\.org/"),)
_ELEMENTS = {"place": "placeName", "org": "orgName"}
# What editors write where a name or a place is not known.
_UNKNOWN = re.compile(
    r"\W*(unknown|unbekannt|inconnue?|ignot[ao]|desconocid[ao]|n\. ?[np]\.|o\. ?o\.|s\. ?l\.)?\W*",
    re.IGNORECASE,
)
_NOT_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def cmif(contents: Contents, absolute: Callable[[str], str]) -> bytes:
    """`absolute` makes a URL of a path."""
    root, source = etree.Element(TEI + "TEI", nsmap={None: TEI.strip("{}")}), _edition_id()
    # A comment may not have two hyphens together.
    root.extend(etree.Comment(re.sub("-(?=-)", "%2D", f" {_text(r)} ")) for r in contents.remarks())
    header = _add(root, "teiHeader")
    _describe_file(_add(header, "fileDesc"), contents, source, absolute)
    profile, identifiers = _add(header, "profileDesc"), _identifiers(contents)
    for id, descriptions in contents.letters.items():
        url = absolute(reverse("edition:document", args=[id]))
        for description in descriptions:
            element = _add(profile, "correspDesc", ref=url, source=f"#{source}")
            for kind in (SENT, RECEIVED):
                _add_action(element, description.merged(kind), identifiers)
    _add(_add(_add(root, "text"), "body"), "p")
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _edition_id() -> str:
    """The same whenever the site is made again. An `xml:id` must begin with a letter."""
    made = uuid.uuid5(uuid.NAMESPACE_URL, settings.SITE.base_url or settings.SITE.title)
    return str(uuid.UUID(int=made.int | 0xA << 124))


def _describe_file(
    parent: Element, contents: Contents, source: str, absolute: Callable[[str], str]
) -> None:
    title, home = settings.SITE.title, absolute(reverse("edition:library"))
    titles, publication = _add(parent, "titleStmt"), _add(parent, "publicationStmt")
    _add(titles, "title", title)
    for editor in contents.editors:
        _add(titles, "editor", editor)
    for publisher in contents.publishers:
        _add(publication, "publisher", publisher)
    _add(publication, "idno", absolute(reverse("entities:cmif")), type="url")
    _add(publication, "date", when=Stamp.read(UPDATED))
    licence = web_uri(contents.licence) or contents.licence
    _add(_add(publication, "availability"), "licence", contents.licence, target=licence)
    credits = (title, f"Edited by {', '.join(contents.editors)}", ", ".join(contents.publishers))
    citation = "".join(f"{credit.removesuffix('.')}. " for credit in credits)
    bibl = _add(_add(parent, "sourceDesc"), "bibl", citation, type="online", **{XML_ID: source})
    _add(bibl, "ref", home, target=home)


def _identifiers(contents: Contents) -> dict[str, list[str]]:
    """Those of each entity that the letters name."""
    descriptions = (d for each in contents.letters.values() for d in each)
    paths = {party.entity for d in descriptions for a in d.actions for party in a.parties}
    found = defaultdict(list)
    for batch in batches(paths):
        rows = SameAs.objects.filter(entity__in=batch).order_by("id")
        for path, uri in rows.values_list("entity", "uri"):
            found[path].append(uri)
    return found


def _add_action(parent: Element, action: Action, identifiers: Mapping[str, list[str]]) -> None:
    element, written = _add(parent, "correspAction", type=action.kind), set()
    for party in (*(action.correspondents or [Party("")]), *action.places):
        is_place, name = party.kind == "place", party.name
        uris = identifiers.get(party.entity, []) + party.uris
        authorities = _OF_PLACES if is_place else _OF_NAMES
        uri = next((uri for known in authorities for uri in uris if known.match(uri)), "")
        if not uri and _UNKNOWN.fullmatch(name):
            name = "" if is_place else "Unknown"
        if name and (name, party.entity) not in written:
            written.add((name, party.entity))
            hedges = _hedges(party.is_doubtful, party.is_inferred)
            _add(element, _ELEMENTS.get(party.kind, "persName"), name, ref=uri, **hedges)
    datings = [dating for dating in action.datings if dating.date.place]
    if limits := _limits(datings):
        is_doubtful = any(d.date.is_doubtful or d.date.is_approximate for d in datings)
        _add(element, "date", **limits, **_hedges(is_doubtful, any(d.is_inferred for d in datings)))


def _limits(datings: list[Dating]) -> dict[str, str]:
    """Several dates give the stretch that holds them all, unless each is just one end of it."""
    dates = [dating.date for dating in datings]
    starts = [date.start.rounded(date.precision) for date in dates if date.start]
    ends = [date.end.rounded(date.precision) for date in dates if date.end]
    are_ends = len(starts) + len(ends) == len(dates)
    starts, ends = (each if are_ends or len(each) == len(dates) else [] for each in (starts, ends))
    start, end = min(starts, default=None), max(ends, key=lambda p: p.last_day, default=None)
    if start and end and start.first_day > end.last_day:
        return {}
    if start and start == end:
        return {"when": str(start)}
    names = ("from", "to") if all(d.is_span for d in datings) else ("notBefore", "notAfter")
    return {name: str(point) for name, point in zip(names, (start, end), strict=True) if point}


def _hedges(is_doubtful: bool, is_inferred: bool) -> dict[str, str]:
    """CMIF has only these two values."""
    return {"cert": "low" * is_doubtful, "evidence": "conjecture" * is_inferred}


def _add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    """Empty attributes are left out."""
    element = etree.SubElement(parent, TEI + name, {k: v for k, v in attributes.items() if v})
    element.text = _text(text) or None
    return element


def _text(text: str) -> str:
    """A setting may hold characters that XML cannot."""
    return _NOT_XML.sub(" ", text)
