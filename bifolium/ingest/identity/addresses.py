"""What one change does to the addresses of documents and pages, before its rows are written."""

from django.utils import timezone

from bifolium.ingest.catalogues.readings import unsettle
from bifolium.ingest.identity.claims import ClaimRow, sketch_of, write_claims
from bifolium.ingest.identity.pages import PageKeys
from bifolium.ingest.identity.texts import image_of
from bifolium.ingest.reading.preparing import PreparedDocument
from edition.addresses.former import Address
from edition.models import Document, FormerAddress, Page
from edition.review.models import move_review
from edition.storage.database import among, batches
from edition.storage.packing import Packed, PageRow, as_published

_FORMER = ["title", "removed_on", "to_document", "to_page", "label", "sketch"]


class Addresses:
    def __init__(self) -> None:
        self.documents: dict[str, PreparedDocument] = {}
        """Those to be written, by id."""
        self.removed: list[str] = []
        self.former: list[FormerAddress] = []
        """What moved or went. The pages of a removed document are among them."""
        self.pages = PageKeys()
        self._claims: dict[str, ClaimRow] = {}
        self._titles: dict[str, str] = {}
        """Of the documents that are removed or have lost a page."""
        self._today = timezone.now().date()

    @property
    def touched(self) -> list[str]:
        """The ids of all that is written or removed."""
        return [*self.documents, *self.removed]

    def claim(self, id: str) -> ClaimRow | None:
        return self._claims.get(id)

    def publish(self, claim: ClaimRow, document: PreparedDocument, accession: int) -> None:
        if not (claim.wording == document.wording and _has_these_pages(claim, document)):
            self._pair_pages(claim, document)
        self._publish(claim, document)
        claim.accession_id, claim.withheld = accession, ""

    def publish_again(self, claim: ClaimRow, document: PreparedDocument) -> None:
        """From the same files. Only a later Bifolium may find other pages in them."""
        keys = Page.objects.filter(document=claim.id).order_by("number").values_list("key")
        if list(keys) != [(claim.page_keys.get(p.key, p.key),) for p in _pages(document)]:
            self._pair_pages(claim, document)
        self._publish(claim, document)

    def _pair_pages(self, claim: ClaimRow, document: PreparedDocument) -> None:
        if claim.is_published:
            self.pages.release(claim)
        if document.has_pages:
            self.pages.add(claim.id, document.packed)
        claim.page_keys, claim.sketch = {}, b""

    def _publish(self, claim: ClaimRow, document: PreparedDocument) -> None:
        if claim.wording != document.wording or not claim.changed_on:
            claim.wording, claim.changed_on, claim.sketch = document.wording, self._today, b""
        claim.name, claim.ordinal, claim.title = document.name, document.ordinal, document.title
        self._claims[claim.id], self.documents[claim.id] = claim, document

    def remove(self, claim: ClaimRow) -> None:
        sketch_of(claim)  # While there is a text to make it from.
        self._retire(claim, FormerAddress(title=_shown_title(claim), removed_on=self._today))

    def set_aside(self, claim: ClaimRow) -> None:
        """Its source gives no such document for now. If it does again, that is one that comes."""
        self.removed.append(claim.id)

    def forward(self, claim: ClaimRow, to: ClaimRow) -> None:
        """For good: with no file and no text, no document is ever known by this claim again."""
        self._retire(claim, FormerAddress(to_document=to.id))
        claim.path = claim.wording = claim.title = ""
        claim.sketch = b""

    def _retire(self, claim: ClaimRow, former: FormerAddress) -> None:
        self.pages.release(claim)
        former.document, claim.accession_id = claim.id, None
        self.former.append(former)
        self.removed.append(claim.id)
        self._claims[claim.id], self._titles[claim.id] = claim, claim.title

    def save(self) -> None:
        for id, keys in self.pages.settle().items():
            self._claims[id].page_keys = keys
        write_claims(self._claims.values())
        self._save_former()
        if self.removed:
            unsettle()

    def packed(self, id: str) -> Packed:
        """Once they are saved: the rows of a document that is to be written."""
        claim = self._claims[id]
        return as_published(self.documents[id].packed.read(), claim.page_keys, claim.changed_on)

    def version(self, id: str) -> str:
        has_other_keys = bool(self._claims[id].page_keys)
        return self.packed(id).document.version if has_other_keys else self.documents[id].version

    def _save_former(self) -> None:
        for ids in batches(self.documents):
            FormerAddress.objects.filter(document__in=among(ids), page="").delete()
        for address in self.pages.revived:
            FormerAddress.objects.filter(document=address.document, page=address.page).delete()
        for old, new in self.pages.moved.items():
            self.former.append(_at(old, to_document=new.document, to_page=new.page))
            move_review(old, new)
        for leaf in self.pages.gone:
            if leaf.home not in self._titles:
                self._titles[leaf.home] = self.packed(leaf.home).document.title
            title, sketch = f"{self._titles[leaf.home]}, page {leaf.label}", leaf.sketch.pack()
            self.former.append(
                _at(
                    leaf.address,
                    title=title,
                    removed_on=self._today,
                    label=leaf.label,
                    sketch=sketch,
                )
            )
        FormerAddress.objects.bulk_create(
            self.former,
            500,
            update_conflicts=True,
            unique_fields=["document", "page"],
            update_fields=_FORMER,
        )


def _shown_title(claim: ClaimRow) -> str:
    """It may be a catalogue's."""
    return (
        Document.objects.filter(id=claim.id).values_list("title", flat=True).first() or claim.title
    )


def _at(address: Address, **fate: object) -> FormerAddress:
    return FormerAddress(document=address.document, page=address.page, **fate)


def _pages(document: PreparedDocument) -> list[PageRow]:
    return document.packed.read().pages if document.has_pages else []


def _has_these_pages(claim: ClaimRow, document: PreparedDocument) -> bool:
    if not claim.is_published:
        return False
    pages = Page.objects.filter(document=claim.id).order_by("number").defer("packed_zones")
    arriving = [(claim.page_keys.get(p.key, p.key), p.label, image_of(p)) for p in _pages(document)]
    return arriving == [(page.key, page.label, image_of(page)) for page in pages]
