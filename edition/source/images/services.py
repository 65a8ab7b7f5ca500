"""What a remote service of the IIIF Image API says of itself in its `info.json`."""

import math
import re
from collections.abc import Mapping
from typing import Any, Self

from msgspec import Struct

from edition.source.geometry import MAX_COORDINATE, Size

_VERSION = re.compile(r"/image(?:-api)?/([123])|ImageService([123])")
_LEVEL = re.compile(r"level([012])")


class ServiceInfo(Struct, frozen=True, array_like=True):
    size: Size
    version: int = 0
    """0 where it is not known."""
    level: int = 1
    """At level 0 it serves only its tiles and its `sizes`."""
    sizes: tuple[Size, ...] = ()
    """Those that it lists for the whole image, the smallest first."""
    limit: Size | None = None
    """The largest at which it serves the whole image, if that is not the full size."""

    @classmethod
    def read(cls, info: Any) -> Self:
        """Raises ValueError if it gives no size. Whatever else is unreadable is left out."""
        if not (size := _size(info)):
            raise ValueError("its info.json gives no width and height")
        profile = _listed(info.get("profile"))
        names = " ".join(name for name in profile if isinstance(name, str))
        version = _VERSION.search(f"{info.get('@context')} {info.get('type')} {names}")
        level = _LEVEL.search(names)
        # Version 2 has its limits in the profile.
        limits = [part for part in (info, *profile) if isinstance(part, dict)]
        scale = min(_largest_scale(size, part) for part in limits)
        return cls(
            size,
            int(version[1] or version[2]) if version else 0,
            int(level[1]) if level else 1,
            tuple(sorted(filter(None, map(_size, _listed(info.get("sizes")))))),
            (max(int(size[0] * scale), 1), max(int(size[1] * scale), 1)) if scale < 1 else None,
        )


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _size(described: Any) -> Size | None:
    try:
        size = int(described["width"]), int(described["height"])
    except (ValueError, LookupError, TypeError, OverflowError):
        return None
    return size if all(0 < side < MAX_COORDINATE for side in size) else None


def _largest_scale(size: Size, limits: Mapping[str, object]) -> float:
    def limit(name: str, otherwise: float = math.inf) -> float:
        value = limits.get(name)
        return value if isinstance(value, int) and 0 < value < MAX_COORDINATE**2 else otherwise

    width = limit("maxWidth")
    height, area = limit("maxHeight", width), limit("maxArea")
    return min(width / size[0], height / size[1], math.sqrt(area / math.prod(size)))
