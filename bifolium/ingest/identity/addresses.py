"""What one change does to the addresses of documents and pages, before its rows are written."""

from django.utils import timezone

from bifolium.ingest.identity.documents import sketch_of
from bifolium.ingest.identity.pages import PageKeys
from bifolium.ingest.identity.texts import image_of
from bifolium.ingest.preparing import PreparedDocument
from bifolium.models import Claim
from edition.addresses.former import Address
from edition.models import Document, FormerAddress, Page
from edition.review.models import Mark
from edition.storage.database import batches
from edition.storage.packing import as_published

_CLAIMED = [field.name for field in Claim._meta.concrete_fields if not field.primary_key]
_FORMER = ["title", "removed_on", "to_document", "to_page", "label", "sketch"]


class Addresses:
    def __init__(self) -> None:
        self.documents: dict[str, PreparedDocument] = {}
        """Those to be written, by id."""
        self.removed: list[str] = []
        self.former: list[FormerAddress] = []
        """What moved or went. The pages of a removed document are among them."""
        self.pages = PageKeys()
        self._claims: dict[str, Claim] = {}
        self._titles: dict[str, str] = {}
        self._today = timezone.now().date()

    def publish(self, claim: Claim, document: PreparedDocument, accession: int) -> None:
        if not (claim.wording == document.wording and _has_these_pages(claim, document)):
            self._pair_pages(claim, document)
        self._publish(claim, document)
        claim.accession_id, claim.withheld = accession, ""

    def publish_again(self, claim: Claim, document: PreparedDocument) -> None:
        """From the same files. Only a later Bifolium may find other pages in them."""
        keys = Page.objects.filter(document=claim.id).order_by("number").values_list("key")
        if list(keys) != [(claim.page_keys.get(p.key, p.key),) for p in document.packed.pages]:
            self._pair_pages(claim, document)
        self._publish(claim, document)

    def _pair_pages(self, claim: Claim, document: PreparedDocument) -> None:
        if claim.is_published:
            self.pages.release(claim)
        self.pages.add(claim.id, document.packed)
        self._titles[claim.id], claim.page_keys, claim.sketch = (
            document.packed.document.title,
            {},
            b"",
        )

    def _publish(self, claim: Claim, document: PreparedDocument) -> None:
        if claim.wording != document.wording or not claim.changed_on:
            claim.wording, claim.changed_on, claim.sketch = document.wording, self._today, b""
        claim.name, claim.ordinal = document.name, document.ordinal
        claim.title = document.title
        self._claims[claim.id], self.documents[claim.id] = claim, document

    def remove(self, claim: Claim) -> None:
        sketch_of(claim)  # While there is a text to make it from.
        self._retire(claim, FormerAddress(title=_shown_title(claim), removed_on=self._today))

    def forward(self, claim: Claim, to: Claim) -> None:
        """For good: with no file and no text, no document is ever known by this claim again."""
        self._retire(claim, FormerAddress(to_document=to.id))
        claim.path = claim.wording = claim.title = ""
        claim.sketch = b""

    def _retire(self, claim: Claim, former: FormerAddress) -> None:
        self.pages.release(claim)
        former.document, claim.accession_id = claim.id, None
        self.former.append(former)
        self.removed.append(claim.id)
        self._claims[claim.id], self._titles[claim.id] = claim, claim.title

    def save(self) -> None:
        for id, keys in self.pages.settle().items():
            self._claims[id].page_keys = keys
        for id, document in self.documents.items():
            claim = self._claims[id]
            document.packed = as_published(document.packed, claim.page_keys, claim.changed_on)
        Claim.objects.bulk_create(
            self._claims.values(),
            500,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=_CLAIMED,
        )
        self._save_former()

    def _save_former(self) -> None:
        for ids in batches(self.documents):
            FormerAddress.objects.filter(document__in=ids, page="").delete()
        for address in self.pages.revived:
            FormerAddress.objects.filter(document=address.document, page=address.page).delete()
        for old, new in self.pages.moved.items():
            self.former.append(_at(old, to_document=new.document, to_page=new.page))
            marks = Mark.objects.filter(document=old.document, page=old.page)
            marks.update(document=new.document, page=new.page)
        for leaf in self.pages.gone:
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


def _shown_title(claim: Claim) -> str:
    """It may be a catalogue's."""
    return (
        Document.objects.filter(id=claim.id).values_list("title", flat=True).first() or claim.title
    )


def _at(address: Address, **fate: object) -> FormerAddress:
    return FormerAddress(document=address.document, page=address.page, **fate)


def _has_these_pages(claim: Claim, document: PreparedDocument) -> bool:
    if not claim.is_published:
        return False
    pages = Page.objects.filter(document=claim.id).order_by("number").defer("packed_zones")
    arriving = [
        (claim.page_keys.get(p.key, p.key), p.label, image_of(p)) for p in document.packed.pages
    ]
    return arriving == [(page.key, page.label, image_of(page)) for page in pages]
