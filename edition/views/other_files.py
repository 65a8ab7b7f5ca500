"""Where a pointer to another file of the edition leads."""

import posixpath
from collections.abc import Callable
from functools import cache
from pathlib import PurePosixPath
from unicodedata import normalize
from urllib.parse import unquote

from edition.models import Document
from edition.storage.packing import file_name
from edition.views.lookup import part_with_anchor


def addresses_from(document: Document) -> Callable[[str, str], str]:
    """From a file as this document names it, and an id in it, to an address or to ""."""

    @cache
    def documents_in(reference: str) -> list[Document]:
        folder = posixpath.dirname(document.file)
        wanted = _steps(posixpath.join(folder, unquote(reference).replace("\\", "/")))
        named = Document.objects.filter(file_name=file_name(wanted[-1])) if wanted else ()
        found = [each for each in named if _agree(wanted, _steps(each.file))]
        nearest = [each for each in found if _steps(each.file) == wanted] or found
        return nearest if len({each.file for each in nearest}) == 1 else []

    def address(reference: str, anchor: str) -> str:
        found = documents_in(reference)
        if len(found) > 1 and anchor:  # The texts of a corpus.
            named = (d for d in found if d.id == anchor.lower() or part_with_anchor(d, anchor))
            found = [next(named, found[0])]
        return found[0].get_absolute_url() if found else ""

    return address


def _steps(path: str) -> tuple[str, ...]:
    steps = PurePosixPath(posixpath.normpath(normalize("NFC", path).casefold())).parts
    return tuple(step for step in steps if step != "..")


def _agree(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Each path begins at the folder that was ingested, which need not be the same for both."""
    shared = min(len(first), len(second))
    return first[-shared:] == second[-shared:]
