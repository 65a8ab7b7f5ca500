"""From an edition that has been read to its trees with proposals in them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from edition.formats.tei.proposals import Proposal
from edition.formats.xml import Element
from edition.text.folding import Folding
from entities.annotating.bearers import ELEMENTS
from entities.annotating.inserting import insert
from entities.annotating.names.finding import find_names
from entities.annotating.pointing import point_from_each
from entities.annotating.proposing import proposals_for
from entities.annotating.register import Register
from entities.annotating.sources import Edition
from entities.annotating.tags import read_text


@dataclass
class Annotation:
    records: int
    tags: int
    """How many of each it has learnt from."""
    proposals: list[Proposal] = field(default_factory=list)
    elements: set[Element] = field(default_factory=set)
    """All that are new in the trees."""

    def summary(self) -> Iterator[str]:
        yield f"Records: {self.records:,}; names tagged already: {self.tags:,}"
        for name in (*ELEMENTS.values(), "date"):
            if own := [proposal for proposal in self.proposals if proposal.name == name]:
                certs = Counter(proposal.cert for proposal in own)
                line = ", ".join(f"{certs[cert]:,} {cert}" for cert in ("high", "medium", "low"))
                unknown = sum(not (proposal.refs or proposal.when) for proposal in own)
                yield f"{name}: {len(own):,} ({line})" + f"; {unknown:,} with no record" * bool(
                    unknown
                )


def annotate(edition: Edition, folding: Folding) -> Annotation:
    register = Register(edition)
    texts = {each: read_text(each, folding) for each in point_from_each(edition, register)}
    bearers = sorted(register.bearers.values(), key=lambda bearer: bearer.key)
    names = find_names(bearers, list(texts.values()), folding)
    proposals = {
        pointing.encoded.element: proposals_for(text, names[text], pointing.ref_to)
        for pointing, text in texts.items()
    }
    records = sum(bearer.kind in ELEMENTS for bearer in register.entries)
    annotation = Annotation(records, sum(len(text.tagged) for text in texts.values()))
    for loaded in edition.sources:
        made, notices = insert(loaded, proposals, edition.options)
        annotation.proposals += (proposal for proposal, _ in made)
        annotation.elements.update(part for _, parts in made for part in parts)
        edition.findings.notices += notices
    return annotation
