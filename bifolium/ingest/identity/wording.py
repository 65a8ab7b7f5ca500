"""A digest of a document's words. It is made in an ingest worker, which has no database."""

import hashlib
import re

from edition.source.documents import Document
from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer
from edition.source.roles import Role
from edition.text.words import in_portions

_SPACES = re.compile("  +")


def wording(document: Document) -> str:
    """Changes with its words, but not with their tags or their layout in the file."""
    passages = document.passages
    whole = "".join([passage.text for passage in passages])
    unread = "".join(
        passage.text[run.start : run.end]
        for passage in passages
        for run in passage.runs
        if not (run.layers & Layer.READING and run.role is Role.MAIN)
    )
    sigla = " ".join(variant.sigla for passage in passages for variant in passage.variants)
    words = map(_collapsed, in_portions(whole))
    # A run ends at every tag, so the spaces in what is not read say nothing.
    parts = " ".join(filter(None, words)), "".join(unread.split()), sigla
    return digest("\0".join(parts)) if parts[0] else ""


def _collapsed(text: str) -> str:
    """Without a string for each word, unless it may have white space that is the editor's."""
    text = text.replace(LINE_END, " ").replace(BLOCK_END, " ").replace(BARRIER, " ")
    return _SPACES.sub(" ", text).strip() if text.isprintable() else " ".join(text.split())


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32] if text else ""
