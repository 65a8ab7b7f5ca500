"""Reading `region/size/rotation/quality.format` against the size of an image."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from edition.addresses.pictures import visible_part
from edition.source.geometry import Box, Size

# WebP holds no longer side.
MAX_SIDE = 16_000
MAX_AREA = 25_000_000

QUALITIES = ("default", "color", "gray", "bitonal")
MEDIA_TYPES = {"jpg": "image/jpeg", "png": "image/png", "webp": "image/webp"}

_WHOLE = r"([0-9]{1,10})"
_DECIMAL = r"([0-9]{1,10}(?:\.[0-9]{1,20})?|\.[0-9]{1,20})"
_PIXELS = re.compile(",".join([_WHOLE] * 4))
_SHARES = re.compile("pct:" + ",".join([_DECIMAL] * 4))
_SIDES = re.compile(f"(!?){_WHOLE}?,{_WHOLE}?")
_SHARE = re.compile(f"pct:{_DECIMAL}")
_ROTATION = re.compile(f"(!?){_DECIMAL}")


class ParameterError(ValueError):
    pass


class ImageRequest(NamedTuple):
    region: Box
    size: Size
    mirrored: bool
    degrees: float
    quality: str
    format: str


def parse_request(parameters: str, image: Size) -> ImageRequest:
    """Raises ParameterError, which says what to ask for instead."""
    if parameters.count("/") != 3:
        raise ParameterError("Ask for info.json, or for region/size/rotation/quality.format.")
    region_text, size_text, rotation, name = parameters.split("/")
    region = _region(region_text, image)
    size = _size(size_text, (region.w, region.h))
    turn = _ROTATION.fullmatch(rotation)
    if not turn or float(turn[2]) > 360:
        raise ParameterError("The rotation must be from 0 to 360, with ! before it to mirror.")
    degrees = float(turn[2]) % 360
    _check_limits(_turned(size, degrees))
    quality, _, suffix = name.partition(".")
    if quality not in QUALITIES:
        raise ParameterError(f"The quality must be one of {', '.join(QUALITIES)}.")
    if suffix not in MEDIA_TYPES:
        raise ParameterError(f"The format must be one of {', '.join(MEDIA_TYPES)}.")
    return ImageRequest(region, size, bool(turn[1]), degrees, quality, suffix)


def _region(text: str, image: Size) -> Box:
    width, height = image
    if text == "full":
        return Box(0, 0, width, height)
    if text == "square":
        side = min(image)
        return Box((width - side) // 2, (height - side) // 2, side, side)
    if match := _PIXELS.fullmatch(text):
        numbers = [Fraction(number) for number in match.groups()]
    elif match := _SHARES.fullmatch(text):
        sides = zip(match.groups(), image * 2, strict=True)
        numbers = [Fraction(share) * side / 100 for share, side in sides]
    else:
        raise ParameterError("The region must be full, square, x,y,w,h or pct:x,y,w,h.")
    if not (all(numbers[2:]) and (part := visible_part(Box(*map(round, numbers)), image))):
        raise ParameterError(f"The region holds nothing of the image, {width} by {height} pixels.")
    return part


def _size(text: str, region: Size) -> Size:
    may_enlarge = text.startswith("^")
    size = _asked_size(text.removeprefix("^"), region, may_enlarge)
    if min(size) < 1:
        raise ParameterError("The size is less than one pixel.")
    if not may_enlarge and (size[0] > region[0] or size[1] > region[1]):
        raise ParameterError("The size is larger than the region. Put ^ before it to enlarge.")
    _check_limits(size)
    return size


def _asked_size(text: str, region: Size, may_enlarge: bool) -> Size:
    if text == "max":
        return _confined(region, (MAX_SIDE, MAX_SIDE) if may_enlarge else region)
    if share := _SHARE.fullmatch(text):
        scale = Fraction(share[1]) / 100
        if scale > 1 and not may_enlarge:
            raise ParameterError("The size is more than 100%. Put ^ before it to enlarge.")
        return _scaled(region, scale)
    sides = _SIDES.fullmatch(text)
    match sides.groups() if sides else None:
        case ("!", str(width), str(height)):
            frame = int(width), int(height)
            if not may_enlarge:
                frame = min(frame[0], region[0]), min(frame[1], region[1])
            return _confined(region, frame)
        case ("", str(width), str(height)):
            return int(width), int(height)
        case ("", str(width), None):
            return _scaled(region, Fraction(int(width), region[0]))
        case ("", None, str(height)):
            return _scaled(region, Fraction(int(height), region[1]))
    raise ParameterError('The size must be "max", "w,", ",h", "w,h", "!w,h" or "pct:n".')


def _scaled(size: Size, scale: Fraction) -> Size:
    """Where one side is left, so is the other: the last tile of a row may be a sliver."""
    width, height = (math.floor(side * scale + Fraction(1, 2)) for side in size)
    return (max(width, 1), max(height, 1)) if width or height else (0, 0)


def _confined(region: Size, frame: Size) -> Size:
    """As large as the frame and the limits allow."""
    scale = min(Fraction(min(f, MAX_SIDE), r) for f, r in zip(frame, region, strict=True))
    size = _scaled(region, scale)
    if math.prod(size) <= MAX_AREA:
        return size
    excess = math.sqrt(math.prod(size) / MAX_AREA)
    return int(size[0] / excess), int(size[1] / excess)


def _turned(size: Size, degrees: float) -> Size:
    cos, sin = (abs(f(math.radians(degrees))) for f in (math.cos, math.sin))
    return round(size[0] * cos + size[1] * sin), round(size[0] * sin + size[1] * cos)


def _check_limits(size: Size) -> None:
    if max(size) > MAX_SIDE or math.prod(size) > MAX_AREA:
        limits = f"{MAX_SIDE:,} pixels a side and {MAX_AREA:,} in all"
        raise ParameterError(f"An image is served at up to {limits}. Ask for a smaller size.")
