"""What a document's TEI says of its zones beyond their geometry."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

from edition.formats.tei.pages.zones import CORRECT, WRONG
from edition.formats.xml import TEI, XML_ID, Element, parse_bytes
from edition.review.models import Verdict
from edition.source.problems import RefusalError
from edition.storage.compressed_files import read_plain
from edition.storage.copies import Copies

POINTERS: dict[str, str] = {Verdict.CORRECT: CORRECT, Verdict.WRONG: WRONG}


class Statement(NamedTuple):
    verdict: str = Verdict.UNCHECKED
    certainty: float | None = None


def stored(name: str) -> Path:
    return Copies(Path(settings.SITE.files)).path(name)


def stored_tei(name: str) -> Element:
    path = stored(name)
    try:
        return parse_bytes(read_plain(path), path)
    except OSError as error:
        raise RefusalError(path, None, f"cannot be read: {error.strerror}") from error


@lru_cache(maxsize=2)
def statements(tei: str) -> dict[str, Statement]:
    """By zone id. A stored file is named by its content, so the answer never changes."""
    zones = stored_tei(tei).iter(TEI + "zone")
    return {z.get(XML_ID, ""): _statement(z) for z in zones if z.get("ana") or z.get("cert")}


def _statement(zone: Element) -> Statement:
    pointers = zone.get("ana", "").split()
    verdict = next((v for v, pointer in POINTERS.items() if pointer in pointers), Verdict.UNCHECKED)
    try:
        certainty = float(zone.get("cert", ""))
    except ValueError:
        return Statement(verdict)
    return Statement(verdict, certainty if 0 <= certainty <= 1 else None)
