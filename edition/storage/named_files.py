"""The documents that a pointer to another file may mean."""

import posixpath
from pathlib import PurePosixPath
from unicodedata import normalize
from urllib.parse import unquote

from django.db.models import QuerySet
from msgspec import json, msgpack

from edition.models import Document
from edition.storage.packing import file_name
from edition.storage.prepared import prepared


def documents_named(reference: str, by: Document) -> list[Document]:
    """Several if the file is a corpus, and none if it may be one of several files."""
    folder = posixpath.dirname(by.file)
    wanted = _steps(posixpath.join(folder, unquote(reference).replace("\\", "/")))
    named = _from_file(file_name(wanted[-1])) if wanted else ()
    found = [each for each in named if _agree(wanted, _steps(each.file))]
    nearest = [each for each in found if _steps(each.file) == wanted] or found
    return nearest if len({each.file for each in nearest}) == 1 else []


@prepared
def _from_file(name: str) -> QuerySet[Document]:
    return Document.objects.filter(file_name=name)


def has_anchor(packed_markup: bytes, anchor: str) -> bool:
    """Ids are not indexed. Looking for one's packed bytes spares unpacking all the markup."""
    spellings = (msgpack.encode("id") + msgpack.encode(anchor), b'"id":' + json.encode(anchor))
    return any(spelling in packed_markup for spelling in spellings)


def _steps(path: str) -> tuple[str, ...]:
    steps = PurePosixPath(posixpath.normpath(normalize("NFC", path).casefold())).parts
    return tuple(step for step in steps if step != "..")


def _agree(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Each path begins at the folder that was ingested, which need not be the same for both."""
    shared = min(len(first), len(second))
    return first[-shared:] == second[-shared:]
