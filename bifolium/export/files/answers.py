"""What the views give besides pages: downloads, IIIF, JSON and RDF."""

import re
from html import escape, unescape
from pathlib import PurePosixPath

from django.conf import settings
from django.utils import translation

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.links import Link
from bifolium.export.files.images import image_name
from bifolium.export.pages.forwarding import forwarding_page
from bifolium.export.work import Work
from edition.static_copy.addresses import Kind, Place
from edition.storage.zips import zipped

# Those whose links a program follows. The ids in any other are names, and stay as they are.
_WITH_LINKS = frozenset(
    """edition:api edition:api_document iiif:canvas iiif:collection iiif:collection_part
    iiif:manifest iiif:named_collection sitemap sitemap_part""".split()
)
_GIVEN = ("about:file", "edition:tei", "releases:tei")
_REDIRECTS = (301, 302, 303)


def write_answer(work: Work, address: Address, place: Place) -> None:
    """A file cannot lead on, so at an address that has moved it has what is at the new one."""
    with translation.override(None):
        response = address.answer()
        while response.status_code in _REDIRECTS and (moved := _link(work, response["Location"])):
            assert moved.source
            response = moved.source.answer()
    if response.status_code != 200:
        return
    content = response.getvalue()
    if file := getattr(response, "file_to_stream", None):
        file.close()
    if response.get("Cache-Control") == "no-store" and address.route == "iiif:image":
        image = image_name(address.arguments["identifier"])
        work.stand_in(place.file, f"{image} cannot be decoded, so a blank sheet stands in.")
    if address.route in _GIVEN and place != address.place:
        content = zipped([(PurePosixPath(address.place.path).name, content)])
        work.warn(
            f"{address} is exported as {place.path}, since a browser might run what is in it."
        )
    elif address.route in _WITH_LINKS:
        content = _with_links_led(work, address, content.decode()).encode()
    work.add(place.file, content)
    if place.kind is Kind.FOLDER and not place.variant:
        page = forwarding_page(work, [(work.copy.root + place.address, str(address))])
        work.add(f"{place.path.removesuffix('.json')}.html", page.encode())


def _with_links_led(work: Work, here: Address, text: str) -> str:
    base = f"{settings.SITE.base_url}/"

    def led(found: re.Match[str]) -> str:
        is_xml = found[1] == "<loc>"
        if not (link := work.links.to(unescape(found[2]) if is_xml else found[2])):
            return found[0]
        work.need(link, here)
        # A canvas and an image service are named by their addresses, whatever their files are.
        if link.place.kind in (Kind.FOLDER, Kind.FORWARD) and not link.place.variant:
            return found[0]
        return found[1] + base + (escape(link.place.address) if is_xml else link.place.address)

    return re.sub(rf'(<loc>|"(?:id|manifest|next|url)": ?"){re.escape(base)}([^"<#]*)', led, text)


def _link(work: Work, location: str) -> Link | None:
    return work.links.to(location.removeprefix(work.copy.root))
