"""Latitude and longitude as people type them: 48,85 or 48.85 N or 48°51′24″N."""

import re
from collections.abc import Mapping

from edition.formats.names import warnings
from edition.formats.spreadsheets.cells import Warn

_NUMBER = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[-+A-Z]?) ?(?P<degrees>{_NUMBER})"
    rf"(?: ?[°º] ?(?:(?P<minutes>{_NUMBER}) ?['′’]? ?"
    rf"(?:(?<![\d.,])(?P<seconds>{_NUMBER}) ?(?:[\"″”]|['′’]{{2}})?)?)?)? ?(?P<after>[A-Z]?)",
    re.ASCII,
)
# O is east in German and west in French, so it is not read.
_LATITUDE = 90, {"": 1, "+": 1, "-": -1, "N": 1, "S": -1}
_LONGITUDE = 180, {"": 1, "+": 1, "-": -1, "E": 1, "W": -1}
_LONGEST = 100


def read_coordinates(cells: Mapping[str, str], warn: Warn) -> str:
    """As `geo` has them, or "". Both may stand in one cell."""
    written = [cells[name] for name in ("latitude", "longitude") if name in cells]
    if not (written := written or ([cells["coordinates"]] if "coordinates" in cells else [])):
        return ""
    texts = [" ".join(cell[:_LONGEST].upper().replace("−", "-").split()) for cell in written]
    for one, other in [texts] if len(texts) == 2 else _halves(texts[0]):
        latitude, longitude = _degrees(one, *_LATITUDE), _degrees(other, *_LONGITUDE)
        if latitude is not None and longitude is not None:
            return f"{latitude:.8f} {longitude:.8f}"
    quoted = " and ".join(f"“{cell}”" for cell in written)
    warn(warnings.UNREADABLE_COORDINATES, f"{quoted} cannot be read as latitude and longitude")
    return ""


def _halves(text: str) -> list[list[str]]:
    """The ways to cut it in two. A comma alone parts only numbers that have decimal points."""
    ways = [re.split(between, text) for between in (" ?[;/] ?", ", ", "(?<=[NS]) ?", " ")]
    ways += [text.split(",")] * ("." in text)
    return [way for way in ways if len(way) == 2]


def _degrees(text: str, most: int, signs: Mapping[str, int]) -> float | None:
    if not (match := _ANGLE.fullmatch(text)):
        return None
    degrees, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    angle, sign = degrees + minutes / 60 + seconds / 3600, match["before"] + match["after"]
    is_sound = sign in signs and angle <= most and max(minutes, seconds) < 60
    return signs[sign] * angle if is_sound else None
