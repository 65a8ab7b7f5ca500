"""One of the site's own images as a service of level 0. The image server makes each file."""

from django.conf import settings

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.links import Link
from bifolium.export.pages.forwarding import forwarding_page
from bifolium.export.work import Work
from edition.addresses.pictures import level_sizes, service_url
from edition.addresses.tiles import every_tile, whole
from edition.models import Page
from edition.static_copy.remembering import unchanging
from edition.storage.copies import Copies
from iiif.images.identifiers import find_picture


def write_service(work: Work, service: Address) -> None:
    """It only asks for the files, since those that an earlier export wrote need not be made."""
    picture = find_picture(service.arguments["identifier"], Copies(settings.SITE.files))
    if not picture:
        return
    size, information = picture.size, Address("iiif:image_info", f"{service.path}/info.json")
    tiles = [
        whole(size),
        *(whole(size, width) for width, _ in level_sizes(size)),
        *every_tile(size),
    ]
    files = (Address("iiif:image", f"{service.path}/{tile.parameters}") for tile in tiles)
    for address in (information, *files):
        work.need(Link(address.place, address), service)
    page = forwarding_page(work, [(work.copy.root + information.place.address, str(service))])
    work.add(service.place.file, page.encode())


@unchanging
def image_name(identifier: str) -> str:
    """For a warning: as the editor knows it."""
    for page in Page.objects.defer("packed_zones").order_by("document", "number").iterator():
        if (image := page.canvas.image) and service_url(image).endswith(f"/{identifier}"):
            return f"The image {image.name} ({page})"
    return f"The image {identifier}"
