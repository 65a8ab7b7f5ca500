"""Telling an address that names an entity from a picture of it, or a page about it."""

import re
from collections.abc import Collection
from enum import Enum, auto

from edition.source.images.addresses import parse_image_address
from entities.authorities import identify
from entities.records import Record

_PICTURE = re.compile(
    r"\.(jpe?g|png|gif|webp|avif|tiff?|jp2|svg|bmp)($|[?#&/])|/Special:FilePath/", re.IGNORECASE
)
_PAGE = re.compile(
    r"\.(s?html?|pdf|docx?|txt|php|aspx?|jsp|mp[34])($|\?)|\?[^#]*$|/wiki/|\.wikipedia\.org/",
    re.IGNORECASE,
)
# Further services whose addresses are made to stand for things.
_REGISTRIES = re.compile(
    r"https?://(?:[\w-]+\.)*(?:id\.loc\.gov|isni\.org|idref\.fr|data\.bnf\.fr|ror\.org|doi\.org"
    r"|d-nb\.info|dbpedia\.org/resource|w3id\.org|data\.cerl\.org|nomisma\.org/id)/"
)
_PICTURE_TYPES = re.compile(
    r"portr[aä]i?t|image|img|pict|photo|foto|bild|thumb|depict|logo|icon|ritratto|retrato"
)
_PAGE_TYPES = re.compile(
    r"page|site|web|blog|article|biogra|obit|source|quelle|bibl|about|see.?also|related|mention"
    r"|wikipedia|commons|twitter|facebook|instagram|youtube"
)
_IDENTIFYING_TYPES = frozenset("ark authority canonical handle id iri pid purl sameas uri".split())


class Bearing(Enum):
    """What an address is to the entity for which it is given."""

    IDENTITY = auto()
    PICTURE = auto()
    PAGE = auto()


def bearing(uri: str, types: Collection[str] = (), *, identifies: bool = True) -> Bearing:
    """`types` are what its element calls it. `identifies` says that its markup names the thing.

    In doubt it is a page, which is never untrue.
    """
    if identify(uri):
        return Bearing.IDENTITY
    words = [word.lower() for word in types if word]
    is_picture = _PICTURE.search(uri) or parse_image_address(uri).service
    if is_picture or any(map(_PICTURE_TYPES.search, words)):
        return Bearing.PICTURE
    if _PAGE.search(uri) or any(map(_PAGE_TYPES.search, words)):
        return Bearing.PAGE
    host = uri.split("/")[2].lower()
    is_named = any(w in _IDENTIFYING_TYPES or w in re.split(r"[.-]", host) for w in words)
    is_identity = identifies and (is_named or not words or _REGISTRIES.match(uri))
    return Bearing.IDENTITY if is_identity else Bearing.PAGE


def add_address(record: Record, uri: str, relation: Bearing) -> None:
    addresses = {
        Bearing.IDENTITY: record.authorities,
        Bearing.PICTURE: record.pictures,
        Bearing.PAGE: record.links,
    }[relation]
    if uri not in addresses:
        addresses.append(uri)
