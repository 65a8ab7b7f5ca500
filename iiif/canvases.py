"""Canvases, as plain dicts: iiif-prezi3 would take a second over those of a long book."""

from collections.abc import Iterable
from typing import Any

from edition.addresses.pictures import (
    own_images,
    service_level,
    service_url,
    service_version,
    stand_in,
    thumbnail_url,
    whole_picture,
)
from edition.source.pages import Image, Page
from iiif.ids import Ids, as_uri
from iiif.kinds import Kind
from iiif.texts import english

Json = dict[str, Any]

PAINTING = "painting"
THUMBNAIL_WIDTH = 200
# Viewers show no image on a canvas without a size. These are the proportions of most books.
USUAL_SIZE = (1000, 1414)

_BLANK_SIDE = 1414
_PROFILES = {
    1: "http://library.stanford.edu/iiif/image-api/1.1/compliance.html#level{}",
    2: "http://iiif.io/api/image/2/level{}.json",
    3: "level{}",
}
_MEDIA_TYPES = {
    "jpg": "image/jpeg",
    "jpeg": "image/jpeg",
    "png": "image/png",
    "gif": "image/gif",
    "webp": "image/webp",
    "tif": "image/tiff",
    "tiff": "image/tiff",
}


def canvas_size(page: Page) -> tuple[int, int]:
    return page.size or USUAL_SIZE


def canvas(ids: Ids, document: str, page: Page, kinds: Iterable[Kind]) -> Json:
    """`kinds` are those of which the page has any annotations."""
    width, height = canvas_size(page)
    described: Json = {
        "id": ids.of_page("iiif:canvas", document, page.key),
        "type": "Canvas",
        "label": {"none": [page.label]},
        "width": width,
        "height": height,
        "summary": english(remark) if (remark := _remark(page)) else None,
        "thumbnail": thumbnail(ids, page),
        "homepage": [
            linked(ids.of_page("edition:page", document, page.key), "Text", "Page", "text/html")
        ],
        "seeAlso": _see_also(ids, document, page),
        "items": [painting_page(ids, document, page)],
        # With `items`, even empty, no viewer would fetch them.
        "annotations": [
            {
                "id": ids.of_page("iiif:annotations", document, page.key, kind),
                "type": "AnnotationPage",
            }
            for kind in kinds
        ],
    }
    return {name: value for name, value in described.items() if value}


def painting_page(ids: Ids, document: str, page: Page) -> Json:
    id = ids.of_page("iiif:annotations", document, page.key, PAINTING)
    painting = {
        "id": f"{id}/image",
        "type": "Annotation",
        "motivation": "painting",
        "body": _image(ids, page.image) if page.image else _blank(ids, canvas_size(page)),
        "target": ids.of_page("iiif:canvas", document, page.key),
    }
    return {"id": id, "type": "AnnotationPage", "items": [painting]}


def thumbnail(ids: Ids, page: Page) -> list[Json] | None:
    if not (address := thumbnail_url(page, THUMBNAIL_WIDTH)):
        return None
    return [_picture(ids.absolute(address))]


def linked(id: str, type: str, label: str, format: str) -> Json:
    return {"id": id, "type": type, "label": english(label), "format": format}


def _see_also(ids: Ids, document: str, page: Page) -> list[Json]:
    alto = linked(ids.of_page("edition:alto", document, page.key), "Dataset", "ALTO", "text/xml")
    links = [alto | {"profile": "http://www.loc.gov/standards/alto/ns-v4#"}]
    if page.same_as and (other := as_uri(page.same_as)):
        links.append({"id": other, "type": "Canvas", "label": english("The same page elsewhere")})
    return links


def _remark(page: Page) -> str:
    if not page.image:
        return "This page has no image. A blank sheet stands in for it."
    if page.size_is_estimated:
        return "The size of the image is not known, so the outlines may be out of place."
    return ""


def _image(ids: Ids, image: Image) -> Json:
    address, size = whole_picture(image)
    described = _picture(ids.absolute(address))
    if size:
        described |= {"width": size[0], "height": size[1]}
    if image.service or (image.file and own_images() != "whole"):
        version = service_version(image)
        level = 0 if image.file and own_images() else service_level(image)
        at = "" if version == 3 else "@"
        service = {
            f"{at}id": ids.absolute(service_url(image)),
            f"{at}type": f"ImageService{version}",
            "profile": _PROFILES[version].format(level),
        }
        described["service"] = [service]
    return described


def _blank(ids: Ids, size: tuple[int, int]) -> Json:
    """In the static copy it is one small file, which the canvases of its proportions share."""
    if not own_images():
        return _image(ids, stand_in(size))
    width, height = (max(round(side * _BLANK_SIDE / max(size)), 1) for side in size)
    address = f"{service_url(stand_in((width, height)))}/full/max/0/default.png"
    return _picture(ids.absolute(address)) | {"width": width, "height": height}


def _picture(address: str) -> Json:
    media_type = _MEDIA_TYPES.get(address.rpartition(".")[2].lower())
    return {"id": address, "type": "Image"} | ({"format": media_type} if media_type else {})
