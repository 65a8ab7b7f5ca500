"""Parts of the site's own images. No server cuts them, so a page shows them through a frame."""

import re
from functools import partial

from django.conf import settings

from edition.addresses.pictures import visible_part
from edition.addresses.tiles import css_place, tiles_under
from edition.source.geometry import Box, Size
from edition.static_copy.state import StaticCopy
from edition.storage.copies import Copies
from iiif.images.identifiers import find_picture

_WIDEST = 1100
_IMAGE = re.compile(r'<img\b(?P<before>[^<>]*?) src="(?P<url>[^"]*/iiif/images/[^"]*)"([^<>]*)>')
_ATTRIBUTE = re.compile(r' ([a-z]+)="([^"]*)"')
# In a comparison, the picture of a word is a background.
_BACKGROUND = re.compile(r'<span class="inked" style="--crop:url\(&quot;(?P<url>[^"]*)&quot;\)">')
_BOX = r"(\d+,\d+,\d+,\d+)"
_CROP = re.compile(
    rf"([^/]+)/(?:{_BOX}/\d+,/0/default\.jpg|full/max/0/default\.jpg(?:#|%23)xywh={_BOX})"
)


def with_crops_framed(html: str, copy: StaticCopy) -> str:
    if "/iiif/images/" not in html:
        return html
    return _BACKGROUND.sub(partial(_background, copy), _IMAGE.sub(partial(_image, copy), html))


def _image(copy: StaticCopy, found: re.Match[str]) -> str:
    if copy.images == "none" and found["url"].startswith(_folder(copy)):
        return ""
    if not (crop := _crop(copy, found["url"])):
        return found[0]
    service, size, part = crop
    attributes = dict(_ATTRIBUTE.findall(found["before"] + found[3]))
    is_thumbnail = attributes.get("class") == "leaf"
    width = int(attributes.get("width") or min(part.w, _WIDEST // 4 if is_thumbnail else _WIDEST))
    tiles = (
        f'<img src="{service}/{parameters}" style="{css_place(box, part)}" alt="" loading="lazy">'
        for parameters, box in tiles_under(size, part, width, copy.images)
    )
    name = f' role="img" aria-label="{attributes["alt"]}"' if attributes.get("alt") else ""
    classes = f"cut {attributes.get('class', '')}".strip()
    style = f"--width:{width}px;--ratio:{part.w}/{part.h}"
    return f'<span class="{classes}"{name} style="{style}">{"".join(tiles)}</span>'


def _background(copy: StaticCopy, found: re.Match[str]) -> str:
    if not (crop := _crop(copy, found["url"])):
        return found[0]
    service, size, part = crop
    tiles = tiles_under(size, part, min(part.w, _WIDEST // 2), copy.images)
    layers = ",".join(
        f"url({service}/{each.parameters}) {_layer(each.box, part)}" for each in tiles
    )
    return f'<span class="inked cut-out" style="--ratio:{part.w}/{part.h};--crop:{layers}">'


def _layer(tile: Box, part: Box) -> str:
    """CSS places a background by a share of the room that it has to move in."""
    across = (part.x - tile.x) / (tile.w - part.w or 1)
    down = (part.y - tile.y) / (tile.h - part.h or 1)
    return f"{across:.2%} {down:.2%}/{tile.w / part.w:.2%} {tile.h / part.h:.2%} no-repeat"


def _crop(copy: StaticCopy, url: str) -> tuple[str, Size, Box] | None:
    """The image's service and size, and the part of it that is asked for."""
    found = url.startswith(_folder(copy)) and _CROP.fullmatch(url, len(_folder(copy)))
    if not (found and (picture := find_picture(found[1], Copies(settings.SITE.files)))):
        return None
    part = visible_part(Box(*map(int, (found[2] or found[3]).split(","))), picture.size)
    return (_folder(copy) + found[1], picture.size, part) if part else None


def _folder(copy: StaticCopy) -> str:
    return f"{copy.root}iiif/images/"
