"""Which IIIF image service shows each page: by a URL pattern, or by a manifest."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from edition.formats.conversion.page_description import Sheet
from edition.formats.discovery.likeness import stem
from edition.source.geometry import Box
from edition.source.images.addresses import is_web_address, parse_image_address

_PLACEHOLDER = re.compile(r"\{(\w*)(?::0(\d)d?)?\}")
_PLACEHOLDERS = ("name", "file", "number", "position")


class Service(NamedTuple):
    base: str
    whole: str
    """How its version of the Image API asks for the full size."""
    quality: str = "default.jpg"
    size: tuple[int, int] | None = None
    canvas: str = ""
    is_resized: bool = False
    """The page was transcribed on a smaller copy of the image."""

    def url(self, region: str = "full") -> str:
        return f"{self.base}/{region}/{self.whole}/0/{self.quality}"

    def region_url(self, box: Box, sheet: Sheet) -> str:
        """The address of a part of a page; empty if that is off the image or cannot be told."""
        width, height = sheet.size or self.size or (box.x + box.w, box.y + box.h)
        left, top = max(box.x, 0), max(box.y, 0)
        right, bottom = min(box.x + box.w, width), min(box.y + box.h, height)
        if left >= right or top >= bottom or (sheet.unit != "pixel" and not sheet.size):
            return ""
        if self.size or (sheet.unit == "pixel" and not self.is_resized):
            across, down = self.size or (width, height)
            prefix, digits = "", 0
        else:
            across, down, prefix, digits = 100, 100, "pct:", 2
        sides = zip(
            (left, top, right - left, bottom - top),
            (across / width, down / height) * 2,
            strict=True,
        )
        return self.url(prefix + ",".join(f"{side * scale:.{digits}f}" for side, scale in sides))


# Gives the service of each page, or None for one that it has not.
Services = Callable[[list[Sheet]], list[Service | None]]


def _service_at(address: str) -> Service | None:
    """The service behind the address of a whole IIIF image or of its `info.json`."""
    parsed = parse_image_address(address)
    if not (is_web_address(address) and parsed.service) or parsed.box:
        return None
    _, size, _, quality = parsed.url.rsplit("/", 4)[1:]
    is_whole = size in ("full", "max")
    return Service(parsed.service, size if is_whole else "full", quality, is_resized=not is_whole)


def named_by_pages(sheets: list[Sheet]) -> list[Service | None]:
    return [next(filter(None, map(_service_at, sheet.images)), None) for sheet in sheets]


def parse_services(text: str) -> Services:
    """Read a URL pattern or the path of a manifest. Raises ValueError with what to do."""
    if not is_web_address(text):
        return _Manifest(Path(text)).services
    names = {match[1] for match in _PLACEHOLDER.finditer(text)}
    if not names or names - {*_PLACEHOLDERS}:
        raise ValueError(
            "a URL pattern needs {name}, {file}, {number} or {position}, and no other placeholder; "
            "to use a manifest, download it and give its path"
        )
    return lambda sheets: [_filled(text, sheet, n) for n, sheet in enumerate(sheets, 1)]


def _filled(pattern: str, sheet: Sheet, position: int) -> Service:
    file = re.split(r"[/\\]", sheet.images[0])[-1] if sheet.images else sheet.name
    name = file.rpartition(".")[0] if sheet.images and "." in file else file
    number = (re.findall(r"[0-9]+", name) or [str(position)])[-1].lstrip("0") or "0"
    values = {"name": name, "file": file, "number": number, "position": str(position)}
    address = _PLACEHOLDER.sub(lambda m: quote(values[m[1]]).zfill(int(m[2] or 0)), pattern)
    return _service_at(address) or Service(address.rstrip("/"), "full")


class _Manifest:
    """Of Presentation API 2 or 3."""

    def __init__(self, path: Path) -> None:
        try:
            manifest = json.loads(path.read_bytes())
            canvases = manifest.get("items") or manifest["sequences"][0]["canvases"]
            self._canvases = [(_service_of(canvas), set(_names(canvas))) for canvas in canvases]
        except OSError as error:
            raise ValueError(f"{path} cannot be read: {error.strerror}") from error
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise ValueError(f"{path} is not a IIIF manifest of version 2 or 3") from error

    def services(self, sheets: list[Sheet]) -> list[Service | None]:
        """By name; else by position, if there are as many canvases as pages."""
        by_name = defaultdict(list)
        for service, names in self._canvases:
            for name in names:
                by_name[name].append(service)
        found = []
        for sheet in sheets:
            matches = (by_name[stem(name)] for name in (*sheet.images, sheet.name))
            found.append(next((match[0] for match in matches if len(match) == 1), None))
        if not all(found) and len(sheets) == len(self._canvases):
            return [service for service, _ in self._canvases]
        return found


def _first(value: Any) -> Any:
    return value[0] if isinstance(value, list) else value


def _id(resource: dict[str, Any]) -> str:
    return str(resource.get("id") or resource.get("@id") or "").rstrip("/")


def _image(canvas: dict[str, Any]) -> dict[str, Any]:
    """The first image painted on a canvas; empty for a blank one."""
    pages = canvas.get("items") or [{"items": canvas.get("images")}]
    annotation = _first(pages[0].get("items") or {})
    body = _first(annotation.get("body") or annotation.get("resource") or {})
    return dict(body.get("default") or _first(body.get("items") or body))


def _service_of(canvas: dict[str, Any]) -> Service | None:
    image = _image(canvas)
    stated = _first(image.get("service") or {})
    is_third = stated.get("type") == "ImageService3"
    base = _id(stated).removesuffix("/info.json")
    service = Service(base, "max" if is_third else "full") if base else _service_at(_id(image))
    # An image is often painted at a smaller size than its service has.
    sized = stated if "width" in stated else canvas
    size = int(sized.get("width", 0)), int(sized.get("height", 0))
    return service and service._replace(size=size if min(size) > 0 else None, canvas=_id(canvas))


def _names(canvas: dict[str, Any]) -> Iterator[str]:
    label = canvas.get("label") or ""
    texts = label.values() if isinstance(label, dict) else [label]
    service = _service_of(canvas)
    for text in (*map(_first, texts), service.base if service else ""):
        yield stem(str(text))
