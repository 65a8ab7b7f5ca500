"""Addresses of plain text with a query, for which a file server gives the whole reading text."""

import re

from django.conf import settings

from edition.models import Document, Unit
from edition.static_copy.addresses import variant_parameters

PARAMETERS = variant_parameters("edition:text")

_ADVICE = (
    "If this copy takes a server's place, old links to a .txt with ?version=, ?ref=, ?start= or"
    " ?layer= give the whole reading text, since a file server ignores the query. No page of the"
    " copy has such a link. The manual's page on the static copy tells how a host can refuse them."
)


def advice() -> list[str]:
    """For an edition in which such an address may have been cited."""
    documents = Document.objects.only("packed_versions").iterator()
    return [_ADVICE] * (Unit.objects.exists() or any(each.versions for each in documents))


def spelt_out(html: str) -> list[str]:
    """Those that a page has as words, which are not led to their files as its links are."""
    if ".txt?" not in html:
        return []
    path = r"/(?:releases/[^/\s]+/)?documents/[^/\s]+\.txt"
    query = rf"""\?(?:[^\s<"]*[&;])?(?:{"|".join(PARAMETERS)})=[^\s<"]*"""
    return re.findall(re.escape(settings.SITE.base_url) + path + query, html)
