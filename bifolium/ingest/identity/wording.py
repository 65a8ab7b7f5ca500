"""A digest of a document's words. It is made in an ingest worker, which has no database."""

import hashlib

from edition.source.documents import Document
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import Projection


def wording(document: Document) -> str:
    """Changes with its words, but not with their tags or their layout in the file."""
    whole = "".join(passage.text for passage in document.passages).split()
    read = "".join(Projection(p, Layer.READING, Role.MAIN).text for p in document.passages).split()
    sigla = [variant.sigla for passage in document.passages for variant in passage.variants]
    return digest(" ".join((*whole, "\0", *read, "\0", *sigla))) if whole else ""


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32] if text else ""
