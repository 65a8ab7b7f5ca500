"""One `correspAction`: who sent or received a letter, where, when, and how surely."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from edition.formats.tei.dating import read_date
from edition.formats.tei.prose import has_own_words, prose
from edition.formats.xml import TEI, Element, local_name
from edition.source.dates.date import Date
from edition.source.metadata.letters import (
    RECEIVED,
    SENT,
    Action,
    Dating,
    Party,
)
from entities.kinds import KIND_OF_NAME
from entities.tei.names import is_fielded, name_text

_CAPACITIES = {SENT: ("sender", "origin"), RECEIVED: ("addressee", "destination")}
_ADDRESSES = ("address", "location")
_NAMES = tuple(
    TEI + name
    for name in """persName orgName name rs surname roleName placeName geogName settlement district
    region country bloc""".split()
)
_PLACE_TYPE = re.compile(r"place|settlement|loc|ort|city|town", re.IGNORECASE)
_NOT_NAMES = (TEI + "note", TEI + "idno", TEI + "geo", TEI + "desc")
# As in "[Wien]" and "o. O. [Wien]", but not "Klattau [Klatovy]", which only explains.
_SUPPLIED_NAME = re.compile(r"(\w\. ?\w\.,? ?)?\[[^\[\]]*\]")
_SUPPLIED_DATE = re.compile(r".*\[[^\]]*\d.*")
_QUESTIONED = re.compile(r"\?[\])]*$")
_DOUBTS = re.compile(r"low|medium|unknown|0?\.\d+|0")


class ActionReader:
    def __init__(self, reference_of: Callable[[Element], int | None]) -> None:
        """`reference_of` gives the index of what a name points to."""
        self._reference_of = reference_of
        self.capacities: dict[Element, str] = {}
        """Of each name that was read, such as "sender"."""

    def read(self, element: Element) -> Action:
        kind = element.get("type", "").strip()
        names = element.iterchildren(*_NAMES, *(TEI + name for name in _ADDRESSES))
        parties = [self._party(name, kind) for name in names]
        if all(child.tag == TEI + "note" for child in element.iterchildren("*")):
            parties = [Party(prose(element), "", _is_doubtful(element))]
        datings = map(_dating, element.iterchildren(TEI + "date"))
        named = [party for party in parties if party.name or party.reference is not None]
        return Action(kind, named, list(filter(None, datings)))

    def _party(self, element: Element, action: str) -> Party:
        # In "the secretary of <persName>", that name is another's.
        inner = () if has_own_words(element) else element.iterchildren(*_NAMES)
        pointing = ((e, self._reference_of(e)) for e in (element, *inner))
        bearer, reference = next((p for p in pointing if p[1] is not None), (element, None))
        kind = _kind(element) or _kind(bearer)
        self.capacities[bearer] = _CAPACITIES.get(action, ("", ""))[kind == "place"]
        if kind == "place" and is_fielded(element):
            parts = (part for part in element.iterchildren("*") if part.tag not in _NOT_NAMES)
            name = ", ".join(filter(None, map(prose, parts)))
        else:
            name = name_text(element)
        is_doubtful = _is_doubtful(element) or bool(_QUESTIONED.search(name))
        return Party(
            name, kind, is_doubtful, _is_inferred(element, name, _SUPPLIED_NAME), reference
        )


def _kind(name: Element) -> str:
    type = name.get("type", "")
    if local_name(name) in _ADDRESSES:
        return "place"
    kind = KIND_OF_NAME.get(local_name(name)) or KIND_OF_NAME.get(type.lower(), "")
    return kind or ("place" if _PLACE_TYPE.match(type) else "")


def _dating(element: Element) -> Dating | None:
    wording = prose(element)
    date = read_date(element) or Date(wording=wording)
    if not (date.place or date.wording):
        return None
    date = replace(date, is_doubtful=date.is_doubtful or _is_doubtful(element))
    is_span = {name.partition("-")[0] for name in element.attrib} >= {"from", "to"}
    return Dating(date, _is_inferred(element, wording, _SUPPLIED_DATE), is_span)


def _is_doubtful(element: Element) -> bool:
    """Doubt about a whole action is doubt about all that it says."""
    holders = (*element.iterancestors(TEI + "correspAction"), *element.iter("*"))
    return any(
        _DOUBTS.fullmatch(e.get("cert", "").strip()) or e.tag == TEI + "unclear" for e in holders
    )


def _is_inferred(element: Element, text: str, bracketed: re.Pattern[str]) -> bool:
    supplied = element.find(TEI + "supplied")
    return (
        not {"conjecture", "external"}.isdisjoint(element.get("evidence", "").split())
        or bool(bracketed.fullmatch(text))
        or (supplied is not None and prose(supplied) == text)
    )
