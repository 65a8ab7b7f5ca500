"""The form in TEI of a name or a date that Bifolium proposes.

It is one of `elements.NAMES` with `resp="#bifolium"` and `@cert`. A date has `@when-iso`. A name
has `@ref`, unless there is no record for it. If that leads to several records, they are candidates,
the likeliest first, and `@cert` is low. Where one element cannot hold the words there are several,
each with all these attributes, and with `@xml:id`, `@next` and `@prev`.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from lxml import etree

from edition.formats.tei.elements import PROPOSED
from edition.formats.tei.enclosing.enclose import Enclosure, enclose
from edition.formats.tei.results import Encoded
from edition.formats.xml import TEI, XML_ID, Element, text_before
from edition.source.documents import Extent

_PROPOSER = PROPOSED.removeprefix("#")
_REMOVED = "removed-proposal"

Certainty = Literal["high", "medium", "low"]


class Proposal(NamedTuple):
    name: str
    """Of its element."""
    extents: Sequence[Extent]
    cert: Certainty
    refs: Sequence[str] = ()
    when: str = ""

    @property
    def attributes(self) -> dict[str, str]:
        stated = {"ref": " ".join(self.refs), "when-iso": self.when}
        return {k: v for k, v in stated.items() if v} | {"resp": PROPOSED, "cert": self.cert}


def is_proposal(element: Element) -> bool:
    """Also true of the `seg` that holds one in a `line` or `zone`."""
    return element.get("resp") == PROPOSED


def add_proposals(encoded: Encoded, proposals: Sequence[Proposal]) -> list[list[Element]]:
    """As `enclose` does, and with a statement in the header for `@resp` to point to."""
    made = enclose(encoded, [Enclosure(p.name, p.attributes, p.extents) for p in proposals])
    if any(made):
        _state_responsibility(encoded.element.getroottree().getroot())
    return made


def remove_proposal(parts: Sequence[Element]) -> None:
    """Its words stay where they are."""
    for part in parts:
        outer = next(part.iterancestors())
        for element in (
            (part, outer) if is_proposal(outer) and outer.tag == TEI + "seg" else (part,)
        ):
            element.tag = _REMOVED
            etree.strip_tags(next(element.iterancestors()), _REMOVED)


def _state_responsibility(root: Element) -> None:
    """Once in a file, so in the header of a corpus and not in those of its members."""
    titles = root.find(f".//{TEI}teiHeader/{TEI}fileDesc/{TEI}titleStmt")
    if titles is None or any(child.get(XML_ID) == _PROPOSER for child in titles):
        return
    if root.xpath("//@xml:id[. = $id]", id=_PROPOSER):
        return  # The editor has moved it.
    statement = etree.SubElement(titles, TEI + "respStmt", {XML_ID: _PROPOSER})
    etree.SubElement(statement, TEI + "resp").text = "Names and dates proposed by"
    etree.SubElement(statement, TEI + "name", type="software").text = "Bifolium"
    if (last := statement.getprevious()) is not None and (indent := text_before(last)).isspace():
        statement.tail, last.tail = last.tail, indent
