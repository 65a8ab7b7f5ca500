"""The witnesses and editors that an apparatus names, with their hands and groups."""

import re
from collections import ChainMap
from collections.abc import Iterable, Iterator

from edition.formats.tei.apparatus.entries import Entry, Reading, cited
from edition.formats.tei.prose import prose
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source.versions import Authority

_WITNESS, _LIST = TEI + "witness", TEI + "listWit"
_SIGLA = ("abbr[@type='siglum']", "idno[@type='siglum']", "*/idno[@type='siglum']", "abbr", "label")
_FIRST_HAND = re.compile(r"[\W_]*(?:a\W?c\W?|ante\W?corr\w*|[1a]|pr|orig\w*|txt)|\*", re.I)
_LATER_HAND = re.compile(
    r"[\W_]*(?:p\W?c\W?|c|corr\w*|post\W?corr\w*|[2-9]|mg|marg\w*|mr|s\W?l\W?|rec|ras)", re.I
)
_RECONSTRUCTED = re.compile(
    r"reconstr|rekonstr|ricostr|archet[yi]p|hypothet|common (?:source|ancestor|exemplar)|consensus"
    r"|agreement of|deperdit|\blost (?:source|exemplar|ancestor)",
    re.IGNORECASE,
)
_MAX_DESCRIPTION = 600
_MAX_SIGLUM = 40

# The type of a `desc` by which a `listWit` says that its witnesses were collated word for word.
COLLATED = "collated"

# How directly a citation speaks for a witness. The lowest wins.
NAMED, FIRST_HAND, IN_GROUP, LATER_HAND = range(4)


class Witnesses:
    def __init__(
        self, holders: list[Element], entries: list[Entry], ids: dict[str, Element]
    ) -> None:
        listed = [w for holder in holders for w in holder.iter(_WITNESS)]
        self.collated = {_id(witness) for witness in listed if _is_collated(witness)}
        """Whatever their names and the number of their variants suggest."""
        listed = listed * bool(entries or self.collated)
        self._elements = ChainMap({_id(witness): witness for witness in listed}, ids)
        self.listed = [name for witness in listed if (name := _id(witness))]
        readings = [reading for entry in entries for reading in entry.readings]
        self.authorities = {name: self._authority(name) for name in self.listed}
        for reading in readings:
            reading.witnesses = reading.witnesses or self._printed(reading)
        details = (d for entry in entries for d in entry.element.iter(TEI + "witDetail"))
        named = (*(r.witnesses for r in readings), *(cited(detail, "wit") for detail in details))
        for name in (name for names in named for name in names if name not in self.authorities):
            self.authorities[name] = self._authority(name)
        self._hands = {name: hand for name in self.authorities if (hand := self._hand(name))}
        for name in (name for r in readings for name in r.editors if name not in self.authorities):
            self.authorities[name] = self._authority(name, is_witness=False)

    def _authority(self, name: str, is_witness: bool = True) -> Authority:
        element = self._elements.get(name)
        if element is None:
            return Authority(name, name, is_witness=is_witness)
        found = (element.find(path, {"": TEI.strip("{}")}) for path in _SIGLA)
        printed = next((each for each in found if each is not None), None)
        is_person = local_name(element) in ("person", "persName", "editor", "respStmt", "name")
        surname = element.find(f".//{TEI}surname") if is_person else None
        whole = prose(printed if printed is not None else surname) or element.get("n", "")
        raised = "" if printed is None else prose(printed.find(TEI + "hi"))
        if not whole or len(whole) > _MAX_SIGLUM:
            whole, raised = name, ""
        siglum = whole.removesuffix(raised) or whole
        description = " ".join("".join(_description(element, printed)).split()).lstrip("=:– ")
        return Authority(
            name, siglum, whole[len(siglum) :], description[:_MAX_DESCRIPTION], is_witness
        )

    def _printed(self, reading: Reading) -> list[str]:
        """Those that a `wit` element gives in words, as in `<wit>A B</wit>`."""
        beside = (reading.element.find(TEI + "wit"), reading.element.getnext())
        wit = next((e for e in beside if e is not None and e.tag == TEI + "wit"), None)
        by_siglum = {each.siglum + each.raised: each.id for each in self.authorities.values()}
        printed = re.findall(r"[^\s,;()\[\]]+", prose(wit)) if wit is not None else []
        sigla = (s for word in printed for s in ([word] if word in by_siglum else word))
        return [by_siglum[siglum] for siglum in sigla if siglum in by_siglum]

    def _hand(self, name: str) -> tuple[str, bool] | None:
        """The witness of which it is a hand or a state, and whether it is the first."""
        own, element = self.authorities[name], self._elements.get(name)
        if name in self.collated and not own.raised:
            return None
        outer = None if element is None else next(element.iterancestors(_WITNESS), None)
        for other in self.authorities.values():
            is_inside = outer is not None and _id(outer) == other.id
            for whole, base in ((own.siglum + own.raised, other.siglum), (name, other.id)):
                if other is own or other.raised or not whole.startswith(base) or whole == base:
                    continue
                mark = whole[len(base) :]
                # P1 and P2 are often two manuscripts, unless the file says otherwise.
                is_stated = is_inside or bool(own.raised) or not (mark.isalnum() and len(mark) == 1)
                if is_inside or (
                    is_stated and (_FIRST_HAND.fullmatch(mark) or _LATER_HAND.fullmatch(mark))
                ):
                    return other.id, bool(_FIRST_HAND.fullmatch(mark))
        return None

    def _members(self, name: str) -> list[str]:
        element = self._elements.get(name)
        inner = () if element is None else element.iterdescendants(_WITNESS)
        return [each for witness in inner if (each := _id(witness)) and each not in self._hands]

    def extant(self) -> list[str]:
        """The manuscripts and editions themselves: no hand, no group, and nothing reconstructed."""
        return [
            name
            for name, authority in self.authorities.items()
            if authority.is_witness
            and not (name in self._hands or self._members(name) or self._is_reconstructed(name))
        ]

    def _is_reconstructed(self, name: str) -> bool:
        element, description = self._elements.get(name), self.authorities[name].description
        holders = () if element is None else (element, *element.iterancestors(_LIST))
        stated = " ".join(e.get(key, "") for e in holders for key in ("type", "ana"))
        # Further on, a description may only say from what the manuscript descends.
        return bool(
            _RECONSTRUCTED.search(f"{stated} {description[:40] * (name not in self.collated)}")
        )

    def meant_by(self, names: Iterable[str]) -> Iterator[tuple[str, int]]:
        """The witnesses for which these sigla stand, and how directly."""
        for name in names:
            if name in self._hands:
                witness, is_first = self._hands[name]
                yield witness, FIRST_HAND if is_first else LATER_HAND
            else:
                yield name, NAMED
                yield from ((member, IN_GROUP) for member in self._members(name))


def is_later_state(reading: Reading, witness: str) -> bool:
    """A witness that two readings name has one before correction, and one after."""
    following = reading.element.itersiblings("*")
    detail = next(following, None)
    is_own = (
        detail is not None and detail.tag == TEI + "witDetail" and witness in cited(detail, "wit")
    )
    stated = [
        *reading.kind.split(),
        detail.get("type", "") if is_own and detail is not None else "",
    ]
    return any(_LATER_HAND.fullmatch(word) for word in stated if not word.isdigit())


def _is_collated(witness: Element) -> bool:
    beside = witness.itersiblings(TEI + "desc", preceding=True)
    return any(each.get("type") == COLLATED for each in beside)


def _id(witness: Element) -> str:
    return witness.get(XML_ID) or witness.get("n") or ""


def _description(element: Element, siglum: Element | None) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child is not siglum and local_name(child) not in ("", "listWit"):
            yield " " * (not child.tail and local_name(child) != "hi")
            yield from _description(child, siglum)
        yield child.tail or ""
