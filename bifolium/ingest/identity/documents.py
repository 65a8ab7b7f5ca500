"""Which id is a document's: told by its text first, then by its title, and by its place last."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.identity.candidates import Candidates
from bifolium.ingest.identity.claims import ClaimRow, has_suffix, sketch_of
from bifolium.ingest.identity.pairing import Pairs, Traits
from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.texts import arriving_texts, image_of, sketch
from bifolium.ingest.reading.preparing import Prepared, PreparedDocument, slug
from bifolium.models import Withheld

# The share of their pairs of words that a text and its correction have in common.
_CORRECTED = 0.9


@dataclass(eq=False, kw_only=True, slots=True)
class Arriving(Traits):
    document: PreparedDocument
    prepared: Prepared
    claim: ClaimRow | None = None
    """Once it is known again."""
    repeats: ClaimRow | None = None
    """That of a withheld document, of which it is a further copy."""
    displaces: bool = False
    """It takes the place of a text with which it has almost nothing in common."""
    gives_up: ClaimRow | None = None
    """The id that it had before `--replace` gave it the one that it asks for."""
    accession: int = 0
    """The number of its source, once that is admitted."""
    id: str | None = None
    """Once it is published."""

    @classmethod
    def of(cls, document: PreparedDocument, prepared: Prepared, path: str) -> "Arriving":
        return cls(
            home=path,
            name=document.name,
            ordinal=document.ordinal,
            title=_own_title(document.title, document.name),
            digest=document.wording,
            document=document,
            prepared=prepared,
        )

    def make_sketch(self) -> Sketch:
        packed = self.document.packed.read()
        return sketch(arriving_texts(packed).values(), map(image_of, packed.pages))

    @property
    def removed(self) -> ClaimRow | None:
        claim = self.claim or self.repeats
        return claim if claim and claim.withheld else None

    @property
    def is_named_by_position(self) -> bool:
        return bool(re.fullmatch(rf"{re.escape(slug(self.prepared.source.name))}-\d+", self.name))


@dataclass(eq=False, kw_only=True, slots=True)
class _Known(Traits):
    claim: ClaimRow

    @classmethod
    def of(cls, claim: ClaimRow) -> "_Known":
        return cls(
            home=claim.path,
            name=claim.name,
            ordinal=claim.ordinal,
            title=_own_title(claim.title, claim.name),
            digest=claim.wording,
            is_published=claim.is_published,
            claim=claim,
        )

    def make_sketch(self) -> Sketch:
        return sketch_of(self.claim)


def _own_title(title: str, name: str) -> str:
    return "" if slug(title) == name else title


def recognise(arriving: Sequence[Arriving], candidates: Candidates) -> None:
    """Give each its earlier claim, if it has one. It looks no further afield than it must."""
    pairs = Pairs(arriving, map(_Known.of, candidates.near()))
    pairs.by("digest", "title", "place")
    _widen(pairs, same_words := candidates.with_words_of(pairs.new), candidates)
    wordings = candidates.wordings
    pairs.by("digest", "title", "place")
    pairs.by("digest", "title", "name")
    # A text that several documents have, such as "To be transcribed", tells nothing.
    pairs.by("digest", "title", when=lambda new, old: new.title or wordings[new.digest] == 1)
    pairs.by("digest", "place")
    pairs.by("digest", when=lambda new, old: old.claim.withheld == Withheld.PURGED)
    if not _are_corrections(pairs):
        _widen(pairs, candidates.anywhere(), candidates)
    pairs.by_text()
    pairs.by("title", "home", only=True, when=_may_replace)
    pairs.by("title", "name", only=True, when=lambda new, old: not new.is_unrelated_to(old))
    pairs.by("title", only=True, when=_is_rewritten)
    pairs.by("place", when=_may_replace)
    for new, old in pairs.found.items():
        new.claim, new.displaces = old.claim, new.is_unrelated_to(old)
    withheld = {c.wording: _Known.of(c) for c in same_words if c.withheld and c.wording}
    for new in pairs.new:
        if new.digest in withheld and not new.is_titled_unlike(withheld[new.digest]):
            new.repeats = withheld[new.digest].claim


def _widen(pairs: Pairs[Arriving, _Known], claims: Iterable[ClaimRow], among: Candidates) -> None:
    offered = {old.claim for old in (*pairs.old, *pairs.found.values())}
    more = (_Known.of(claim) for claim in dict.fromkeys(claims) if claim not in offered)
    pairs.old = dict.fromkeys(sorted((*pairs.old, *more), key=lambda o: among.precedence(o.claim)))


def _are_corrections(pairs: Pairs[Arriving, _Known]) -> bool:
    """Whether each that has no partner yet is plainly the text that was in its place."""
    places = {(old.place, old.title): old for old in reversed(pairs.old) if old.is_published}
    return all(
        (old := places.get((new.place, new.title)))
        and new.sketch.overlap(old.sketch).of_both >= _CORRECTED
        for new in pairs.new
    )


def replace(arriving: Sequence[Arriving], accessions: Accessions) -> None:
    """Give each the id that it asks for, unless that belongs to another of this ingest."""
    taken = {new.claim.id for new in arriving if new.claim}
    found = accessions.register.claims_with("id", (new.name for new in arriving))
    free = {c.id: c for c in found if c.path and c.accession_id not in accessions.unchanged}
    for new in arriving:
        wanted = free.get(new.name)
        if not wanted or wanted.id in taken:
            continue
        if not new.claim or has_suffix(new.claim.id, new.name):
            new.claim, new.gives_up, new.displaces = wanted, new.claim, False
            taken.add(wanted.id)


def is_text_of(new: Arriving, claim: ClaimRow) -> bool:
    """In this or another state."""
    old = _Known.of(claim)
    pairs = Pairs([new], [old])
    pairs.by("digest")
    pairs.by_text()
    pairs.by("place", when=_may_replace)
    return bool(pairs.found)


def _may_replace(new: Arriving, old: _Known) -> bool:
    """A file replaces what it had. It has no such right to what was removed, or to a position."""
    if old.is_published and not new.is_named_by_position:
        return True
    if new.is_titled_unlike(old):
        return new.shares_text_with(old)
    return old.is_published or not new.is_unrelated_to(old)


def _is_rewritten(new: Arriving, old: _Known) -> bool:
    """Many letters have one title and a few formulas in common, so that is not enough."""
    return new.sketch.overlap(old.sketch).of_both >= 1 / 3
