"""Which key is a page's: told by its image and text first, then its label, and its place last."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import count

from bifolium.ingest.identity import texts
from bifolium.ingest.identity.claims import ClaimRow
from bifolium.ingest.identity.pairing import Pairs, Traits
from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.texts import Texts
from bifolium.ingest.identity.wording import digest
from edition.addresses.former import Address, whereabouts
from edition.models import FormerAddress, Page
from edition.storage.database import batches
from edition.storage.packing import Packed, PageRow
from edition.storage.spool import Spooled

_REMOVED = FormerAddress.objects.filter(to_document="").exclude(page="")


@dataclass(eq=False, kw_only=True, slots=True)
class Leaf(Traits):
    key: str
    """The one that it has. A new page gets its own last of all."""
    label: str
    has_id: bool = True
    read: Callable[[], Sketch]

    def make_sketch(self) -> Sketch:
        return self.read()

    @property
    def address(self) -> Address:
        return Address(self.home, self.key)


def _leaves(
    id: str, pages: Iterable[Page | PageRow], read: Callable[[], Texts], names: dict[str, str]
) -> list[Leaf]:
    """They do not hold on to their texts, which are read again if they are needed."""
    words = read()
    return [
        Leaf(
            home=id,
            name=names.get(page.key, page.key),
            key=page.key,
            label=page.label,
            title="" if page.label == str(page.number) else page.label,
            digest=digest(words.get(page.number, "")),
            image=(image := texts.image_of(page)),
            has_id=names.get(page.key, page.key) != str(page.number),
            is_published=isinstance(page, Page),
            read=partial(_sketch, read, page.number, image),
        )
        for page in pages
    ]


def _sketch(read: Callable[[], Texts], number: int, image: str) -> Sketch:
    return texts.sketch([read().get(number, "")], [image])


def _removed_leaf(former: FormerAddress) -> Leaf:
    read = partial(Sketch.unpack, former.sketch)
    key, label = former.page, former.label
    title = "" if label == key else label
    return Leaf(
        home=former.document, name=key, key=key, label=label, title=title, digest="", read=read
    )


class PageKeys:
    """The keys of the pages of one change, and what became of those that the site had."""

    def __init__(self) -> None:
        self.moved: dict[Address, Address] = {}
        self.gone: list[Leaf] = []
        self.displaced: list[Leaf] = []
        """Those that took the place of a text with which they have almost nothing in common."""
        self.revived: list[Address] = []
        """Former addresses that are in use again."""
        self._arriving: dict[str, Spooled[Packed]] = {}
        # The pages of one document are mostly compared one after another.
        self._new_texts = lru_cache(2)(lambda id: texts.arriving_texts(self._arriving[id].read()))
        self._old_texts = lru_cache(2)(texts.published_texts)
        self._old: dict[str, list[Leaf]] = defaultdict(list)
        self._given: set[Address] = set()

    def release(self, claim: ClaimRow) -> None:
        """Its published pages are about to be replaced or removed."""
        pages = Page.objects.filter(document=claim.id).order_by("number").defer("packed_zones")
        if not pages:
            return
        names = {given: asked for asked, given in claim.page_keys.items()}
        leaves = _leaves(claim.id, pages, partial(self._old_texts, claim.id), names)
        self._old[claim.id][:0] = leaves
        self._given.update(leaf.address for leaf in leaves)

    def add(self, id: str, packed: Spooled[Packed]) -> None:
        self._arriving[id] = packed

    def settle(self) -> dict[str, dict[str, str]]:
        """For each document, the keys of those pages that do not get the ones they ask for."""
        self._recall_former()
        if not (self._given or (self._arriving and _REMOVED.exists())):
            return {}
        new = {
            id: _leaves(id, packed.read().pages, partial(self._new_texts, id), {})
            for id, packed in self._arriving.items()
        }
        found = self._pair(new)
        for leaves in new.values():
            self._give_keys(leaves, found)
        for leaf, old in found.items():
            if leaf.address != old.address:
                self.moved[old.address] = leaf.address
        paired = set(found.values())
        earlier = (leaf for leaves in self._old.values() for leaf in leaves)
        self.gone = [leaf for leaf in earlier if leaf.is_published and leaf not in paired]
        return {
            id: {p.name: p.key for p in leaves if p.key != p.name} for id, leaves in new.items()
        }

    def _recall_former(self) -> None:
        for ids in batches(self._arriving):
            for former in FormerAddress.objects.filter(document__in=ids).exclude(page=""):
                self._given.add(Address(former.document, former.page))
                if not former.to_document:
                    self._old[former.document].append(_removed_leaf(former))

    def _pair(self, new: dict[str, list[Leaf]]) -> dict[Leaf, Leaf]:
        own = [Pairs(new.get(id, ()), self._old[id]) for id in dict.fromkeys((*new, *self._old))]
        for pairs in own:
            # The image is the leaf itself, whichever text the editor now puts on it.
            pairs.by("image", only=True)
            pairs.by("digest", "title", "name")
            pairs.by("digest", "title")
            pairs.by("digest", "name")
            pairs.by("digest")
            pairs.by_text()
            for leaf in (*pairs.found, *pairs.found.values()):
                leaf.forget_sketch()
        # Before another page takes its label or position, a page may be found in another document.
        strays, left = [n for p in own for n in p.new], [o for p in own for o in p.old]
        if strays:
            left += (_removed_leaf(f) for f in _REMOVED.all() if f.document not in self._arriving)
        elsewhere = Pairs(strays, left)
        elsewhere.by("digest", only=True)
        elsewhere.by_text()
        elsewhere.by("image", only=True, when=lambda new, old: not new.is_unrelated_to(old))
        found, taken = elsewhere.found, set(elsewhere.found.values())
        for pairs in own:
            rest = Pairs(
                (n for n in pairs.new if n not in found), (o for o in pairs.old if o not in taken)
            )
            rest.by("title", only=True, when=partial(_may_replace, is_anew=True))
            rest.by("name", when=partial(_may_replace, is_anew=not pairs.found))
            self.displaced += (new for new, old in rest.found.items() if new.is_unrelated_to(old))
            found |= pairs.found | rest.found
        return found

    def _give_keys(self, leaves: list[Leaf], found: dict[Leaf, Leaf]) -> None:
        """A page takes the key that it asks for, unless that was ever another page's."""
        used = {leaf.name for leaf in leaves}
        for leaf in leaves:
            old = found.get(leaf)
            is_at_home = old is not None and old.home == leaf.home
            is_its_own = old is not None and self._leads_to(leaf.address, old.address)
            is_free = leaf.address not in self._given and (leaf.has_id or not is_at_home)
            if old and is_at_home and not (is_its_own or is_free):
                leaf.key = old.key
            elif not (is_its_own or is_free):
                keys = (f"{leaf.name}-{number}" for number in count(2))
                leaf.key = next(filter(partial(self._is_unused, leaf.home, used), keys))
                used.add(leaf.key)
            if leaf.address in self._given and not (
                old and old.is_published and old.address == leaf.address
            ):
                self.revived.append(leaf.address)

    def _is_unused(self, document: str, used: set[str], key: str) -> bool:
        return key not in used and Address(document, key) not in self._given

    def _leads_to(self, address: Address, page: Address) -> bool:
        return address == page or (address in self._given and whereabouts(address)[0] == page)


def _may_replace(new: Leaf, old: Leaf, is_anew: bool) -> bool:
    """A mere position is no right to a key, unless the whole text was made anew."""
    if old.is_published and (new.has_id or is_anew):
        return True
    return new.shares_text_with(old) if new.is_titled_unlike(old) else not new.is_unrelated_to(old)
