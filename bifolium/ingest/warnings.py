"""The warnings that an ingest gives about sources as a whole."""

from edition.source.problems import Concern

DOCUMENT_LEFT = Concern(
    "document-left-file",
    "Its last version stays published, as it may be cited. `bifolium remove ID` takes it out.",
)
ID_TAKEN = Concern(
    "id-taken",
    "Another document has that id, so this one got a suffix. If it is meant to take the other's"
    " place, remove it and ingest it with --replace.",
)
LOOSE_FRAGMENT = Concern(
    "loose-fragment", "No file includes it, so it is not published. Ingest the file that does."
)
REPEATED_DOCUMENT = Concern(
    "repeated-document", "The same document is already published from another file."
)
SIZE_NOT_FETCHED = Concern(
    "size-not-fetched", "Try --fetch-sizes again later, or give the graphic a width and a height."
)
