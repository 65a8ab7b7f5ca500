"""A `geo` as a point in WGS 84, by the datum that its `geoDecl` names."""

import math
import re

from edition.formats.tei.pointers import pointed_ids
from edition.formats.xml import TEI, XML_ID, Element

Point = tuple[float, float]

_DEGREES = r"([-+]?\d{1,3}(?:[.,]\d+)?)"
_POINT = re.compile(rf"{_DEGREES}(?:\s*[,;]\s*|\s+){_DEGREES}(?:\s+[-\d.]+)?", re.ASCII)
_WGS84 = "WGS84"
# These agree with it to a metre or two.
_LIKE_WGS84 = re.compile(
    r"WGS(19)?84|WGS|WORLDGEODETICSYSTEM(1984)?|GPS|ETRS(19)?89|NAD83|EPSG(4326|4258)"
)
_ED50 = re.compile(r"ED(19)?50|EPSG4230")
# The semi-major axis in metres, and the flattening.
_INTERNATIONAL_1924 = (6378388.0, 1 / 297)
_WGS84_FLATTENING = 1 / 298.257223563
# EPSG's mean for western Europe, in metres along the earth's axes. It is good to about ten.
_ED50_SHIFT = (-87, -98, -121)


class UnknownDatumError(ValueError):
    pass


def datum_of(geo: Element, declarations: list[Element]) -> str:
    """By `@decls`, else by the nearest header. Where that leaves several, all are named."""
    if not declarations:
        return _WGS84
    holders = (geo, *geo.iterancestors())
    by_id = {declaration.get(XML_ID): declaration for declaration in declarations}
    chosen = [by_id[id] for e in holders for id in pointed_ids(e, "decls") if id in by_id][:1]
    for holder in holders:
        chosen = chosen or [d for d in declarations if _scope(d) is holder]
    chosen = [d for d in chosen if d.get("default") in ("true", "1")] or chosen
    datums = dict.fromkeys(d.get("datum", "").strip() or _WGS84 for d in chosen)
    return " or ".join(datums) or _WGS84


def _scope(declaration: Element) -> Element | None:
    header = next(declaration.iterancestors(TEI + "teiHeader"), None)
    return None if header is None else header.getparent()


def read_point(text: str, datum: str) -> Point | None:
    """Latitude and longitude, or None if the text gives none. Raises UnknownDatumError."""
    name = re.sub(r"[\W_]", "", datum.upper())
    if not (_LIKE_WGS84.fullmatch(name) or _ED50.fullmatch(name)):
        raise UnknownDatumError(datum)
    if not (match := _POINT.fullmatch(text)):
        return None
    latitude, longitude = (float(number.replace(",", ".")) for number in match.groups())
    if abs(latitude) > 90 or abs(longitude) > 180:
        return None
    return _from_ed50(latitude, longitude) if _ED50.fullmatch(name) else (latitude, longitude)


def _from_ed50(latitude: float, longitude: float) -> Point:
    """By way of coordinates from the centre of the earth."""
    axis, flattening = _INTERNATIONAL_1924
    phi, lam, squared = math.radians(latitude), math.radians(longitude), _eccentricity2(flattening)
    radius = axis / math.sqrt(1 - squared * math.sin(phi) ** 2)
    x = radius * math.cos(phi) * math.cos(lam) + _ED50_SHIFT[0]
    y = radius * math.cos(phi) * math.sin(lam) + _ED50_SHIFT[1]
    z = radius * (1 - squared) * math.sin(phi) + _ED50_SHIFT[2]
    # Exact on the ellipsoid, and out by less than a metre so near it.
    phi = math.atan2(z, (1 - _eccentricity2(_WGS84_FLATTENING)) * math.hypot(x, y))
    return round(math.degrees(phi), 5), round(math.degrees(math.atan2(y, x)), 5)


def _eccentricity2(flattening: float) -> float:
    return flattening * (2 - flattening)
