"""The warnings that an ingest gives about sources as a whole."""

import shlex
import subprocess
import sys
from pathlib import Path

from django.conf import settings

from bifolium.config import DEFAULT_HOME
from edition.source.problems import Concern

_PRUNE = "It stays published, as it may be cited. `ingest --prune` takes out all such."

DOCUMENT_LEFT = Concern("document-left-file", _PRUNE)
EARLIER_KEPT = Concern(
    "earlier-version-kept", "Mend or delete the file that cannot be read, and ingest again."
)
FILE_GONE = Concern("file-gone", _PRUNE)
ID_TAKEN = Concern(
    "id-taken",
    "Another document has that id, so this one got a suffix. Nothing to do, unless it is meant to"
    " take the other's place.",
)
LOOSE_FRAGMENT = Concern(
    "loose-fragment", "No file includes it, so it is not published. Ingest the file that does."
)
OTHER_TEXT = Concern(
    "other-text",
    "Citations of that address now lead to this text. Nothing to do if it is the same work, read"
    " anew. If not, put the earlier text back and ingest, then add this one under another name.",
)
REMOVED_DOCUMENT = Concern(
    "removed-document", "It stays out of the site. To end this warning, move its text elsewhere."
)
REPEATED_DOCUMENT = Concern(
    "repeated-document", "The same document is already published from another file."
)
SAME_FILE = Concern(
    "same-file",
    "It is byte for byte that of another document, and both are published. If it is only a copy,"
    " delete it and ingest with --prune.",
)
SIZE_NOT_FETCHED = Concern(
    "size-not-fetched", "Try --fetch-sizes again later, or give the graphic a width and a height."
)


def command(*arguments: str | Path) -> str:
    """As it can be pasted into this system's terminal."""
    home = settings.SITE.home
    elsewhere = () if home.resolve() == DEFAULT_HOME.resolve() else ("--home", home)
    words = [str(word) for word in ("bifolium", *arguments, *elsewhere)]
    return f"`{subprocess.list2cmdline(words) if sys.platform == 'win32' else shlex.join(words)}`"
