"""The tables. All but the former addresses is derived from the files."""

from edition.models.documents import BY_AUTHOR, BY_TITLE, Document, Page, Passage
from edition.models.letters import Correspondent, Letter
from edition.models.mentions import Link, Links, Naming, unpack_links
from edition.models.site import FormerAddress, Stamp
from edition.models.ties import TiedFile, Ties
from edition.models.units import CitableUnit, Unit

__all__ = [
    "BY_AUTHOR",
    "BY_TITLE",
    "CitableUnit",
    "Correspondent",
    "Document",
    "FormerAddress",
    "Letter",
    "Link",
    "Links",
    "Naming",
    "Page",
    "Passage",
    "Stamp",
    "TiedFile",
    "Ties",
    "Unit",
    "unpack_links",
]
