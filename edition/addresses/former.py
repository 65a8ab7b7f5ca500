"""Addresses that were given out, and no longer show a document or a page themselves."""

from typing import NamedTuple

from django.urls import reverse

from edition.addresses.responses import GoneError
from edition.models import FormerAddress


class Address(NamedTuple):
    document: str
    page: str = ""

    def __str__(self) -> str:
        if self.page:
            return reverse("edition:page", args=self)
        return reverse("edition:document", args=[self.document])


def whereabouts(address: Address) -> tuple[Address, GoneError | None]:
    """Where its text went last, and the refusal if it was removed from there."""
    seen = set()
    while address not in seen:
        seen.add(address)
        rows = FormerAddress.objects.filter(document=address.document, page__in={address.page, ""})
        # A page's own fate comes before that of its document.
        if (former := rows.order_by("page").defer("sketch").last()) is None:
            break
        if not former.to_document:
            return address, GoneError(former.title, former.removed_on)
        address = Address(former.to_document, former.to_page or address.page)
    return address, None
