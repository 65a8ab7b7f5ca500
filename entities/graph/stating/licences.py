"""The licences of the documents, counted so that a change need not read them all."""

import json
from collections import Counter
from collections.abc import Collection

from msgspec import Struct, msgpack

from edition.models import Document, Stamp
from edition.storage.database import among, batches
from entities.authorities import web_uri

_STAMP = "licence counts"

# Its address, or else its words.
_Licence = tuple[str, str]


class _Terms(Struct):
    """Of a document's metadata, only this is decoded."""

    licence: str = ""
    licence_url: str = ""


_decode = msgpack.Decoder(_Terms).decode


def add_licences(documents: Collection[str]) -> None:
    _write(_counts() + _stated_by(documents))


def take_off_licences(documents: Collection[str]) -> None:
    """Before their rows are deleted. With none counted, those may be of an earlier format."""
    if counts := _counts():
        _write(counts - _stated_by(documents))


def forget_licences() -> None:
    _write(Counter())


def stated_licences() -> tuple[list[str], list[str]]:
    """Those that have an address, and the words of the others."""
    counts = _counts()
    return sorted({web_uri(address) for address, _ in counts}), sorted({w for _, w in counts})


def _stated_by(documents: Collection[str]) -> Counter[_Licence]:
    rows = Document.objects.values_list("packed_metadata", flat=True)
    packed = (each for ids in batches(documents) for each in rows.filter(id__in=among(ids)))
    stated = map(_decode, packed)
    return Counter((t.licence_url, "" if t.licence_url else t.licence) for t in stated)


def _counts() -> Counter[_Licence]:
    rows = json.loads(Stamp.read(_STAMP) or "[]")
    return Counter({(address, words): count for address, words, count in rows})


def _write(counts: Counter[_Licence]) -> None:
    Stamp.write(_STAMP, json.dumps([(*licence, count) for licence, count in counts.items()]))
