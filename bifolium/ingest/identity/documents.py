"""Which id is a document's: told by its text first, then by its title, and by its place last."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from bifolium.ingest.identity.pairing import Pairs, Traits, free_name
from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.texts import arriving_texts, image_of, published_texts, sketch
from bifolium.ingest.preparing import Prepared, PreparedDocument, slug
from bifolium.models import Claim, Withheld
from edition.models import Document, Page

_COPY = re.compile(r"[ck][oó]p(y|ie|ia)|dupli[ck]|backup| (bak|old) ")


@dataclass(eq=False, kw_only=True)
class Arriving(Traits):
    document: PreparedDocument
    prepared: Prepared
    claim: Claim | None = None
    """Once it is known again."""
    repeats: Claim | None = None
    """That of a withheld document, of which it is a further copy."""
    displaces: bool = False
    """It takes the place of a text with which it has almost nothing in common."""
    gives_up: Claim | None = None
    """The id that it had before `--replace` gave it the one that it asks for."""

    @classmethod
    def of(cls, document: PreparedDocument, prepared: Prepared, path: str) -> "Arriving":
        return cls(
            home=path,
            name=document.name,
            ordinal=document.ordinal,
            title=_own_title(document.title, document.name),
            digest=document.wording,
            read=partial(_sketch_arriving, document),
            document=document,
            prepared=prepared,
        )

    @property
    def removed(self) -> Claim | None:
        claim = self.claim or self.repeats
        return claim if claim and claim.withheld else None

    @property
    def is_named_by_position(self) -> bool:
        return bool(re.fullmatch(rf"{re.escape(slug(self.prepared.source.name))}-\d+", self.name))


@dataclass(eq=False, kw_only=True)
class _Known(Traits):
    claim: Claim

    @classmethod
    def of(cls, claim: Claim) -> "_Known":
        return cls(
            home=claim.path,
            name=claim.name,
            ordinal=claim.ordinal,
            title=_own_title(claim.title, claim.name),
            digest=claim.wording,
            is_published=claim.is_published,
            read=partial(sketch_of, claim),
            claim=claim,
        )


def _own_title(title: str, name: str) -> str:
    return "" if slug(title) == name else title


def _sketch_arriving(document: PreparedDocument) -> Sketch:
    packed = document.packed.read()
    return sketch(arriving_texts(packed).values(), map(image_of, packed.pages))


def sketch_of(claim: Claim) -> Sketch:
    """Made when it is first needed, which for most documents is never."""
    if claim.is_published and not claim.sketch:
        pages = Page.objects.filter(document=claim.id).order_by("number").only("packed_canvas")
        claim.sketch = sketch(published_texts(claim.id).values(), map(image_of, pages)).pack()
        claim.save(update_fields=["sketch"])
    return Sketch.unpack(claim.sketch)


class Register:
    def __init__(self, claims: Iterable[Claim]) -> None:
        self.claims = {claim.id: claim for claim in claims}

    def recognise(self, arriving: Sequence[Arriving], free: Iterable[Claim]) -> None:
        """Give each its earlier claim, if it has one among those that no other file holds."""
        known = sorted(map(_Known.of, free), key=lambda each: not each.is_published)
        wordings = Counter(claim.wording for claim in self.claims.values())
        pairs = Pairs(arriving, known)
        pairs.by("digest", "title", "place")
        pairs.by("digest", "title", "name")
        # A text that several documents have, such as "To be transcribed", tells nothing.
        pairs.by("digest", "title", when=lambda new, old: new.title or wordings[new.digest] == 1)
        pairs.by("digest", "place")
        pairs.by("digest", when=lambda new, old: old.claim.withheld == Withheld.PURGED)
        pairs.by_text()
        pairs.by("title", "home", only=True, when=_may_replace)
        pairs.by("title", "name", only=True, when=lambda new, old: not new.is_unrelated_to(old))
        pairs.by("title", only=True, when=_is_rewritten)
        pairs.by("place", when=_may_replace)
        for new, old in pairs.found.items():
            new.claim, new.displaces = old.claim, new.is_unrelated_to(old)
        withheld = {old.digest: old for old in known if old.claim.withheld and old.digest}
        for new in pairs.new:
            if new.digest in withheld and not new.is_titled_unlike(withheld[new.digest]):
                new.repeats = withheld[new.digest].claim

    def replace(self, arriving: Sequence[Arriving], is_held: Callable[[Claim], bool]) -> None:
        """Give each the id that it asks for, unless that belongs to another of this ingest."""
        taken = {new.claim.id for new in arriving if new.claim}
        for new in arriving:
            wanted = self.claims.get(new.name)
            if not wanted or not wanted.path or wanted.id in taken or is_held(wanted):
                continue
            if not new.claim or has_suffix(new.claim.id, new.name):
                new.claim, new.gives_up, new.displaces = wanted, new.claim, False
                taken.add(wanted.id)

    def new_claim(self, name: str) -> Claim:
        id = free_name(name, lambda id: id not in self.claims)
        return self.claims.setdefault(id, Claim(id=id))


def is_text_of(new: Arriving, claim: Claim) -> bool:
    """In this or another state."""
    old = _Known.of(claim)
    pairs = Pairs([new], [old])
    pairs.by("digest")
    pairs.by_text()
    pairs.by("place", when=_may_replace)
    return bool(pairs.found)


def has_suffix(id: str, name: str) -> bool:
    return bool(re.fullmatch(rf"{re.escape(name)}-\d+", id))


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


def is_named_as_copy(name: str, original: str) -> bool:
    """As "letter - Copy" is. Under an unrelated name, the same bytes may be meant as another."""
    own, others = (f" {re.sub(r'[-_]+', ' ', each)} " for each in (name, original))
    return others in own or own in others or bool(_COPY.search(own) and not _COPY.search(others))


class Originals:
    """Finds the published document of which a new one is an exact copy."""

    def __init__(self, placed: dict[str, PreparedDocument]) -> None:
        """`placed` has those of this ingest, and goes on growing."""
        self._placed = placed

    @cached_property
    def _by_tei(self) -> dict[str, list[str]]:
        ids = defaultdict(list)
        for id, tei in Document.objects.values_list("id", "tei"):
            ids[tei].append(id)
        return ids

    def add(self, id: str) -> None:
        self._by_tei[self._placed[id].tei].append(id)

    def of(self, copy: PreparedDocument) -> str | None:
        """One with images of its own is no copy."""
        for id in self._by_tei.get(copy.tei, ()):
            placed = self._placed.get(id)
            if placed and placed.tei != copy.tei:
                continue
            pages = placed.packed.read().pages if placed else Page.objects.filter(document=id)
            if {*map(image_of, copy.packed.read().pages)} <= {"", *map(image_of, pages)}:
                return id
        return None
