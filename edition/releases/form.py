"""The form in which a document is frozen: what readers were given, as JSON with named fields.

Every later Bifolium must read what this one wrote. A field may be added if it has a default. To
rename or drop one, here or in the types of `source` that stand here, needs a migration of the data.
"""

import gzip
import hashlib
import json
from types import SimpleNamespace

import msgspec
from msgspec import Struct

from edition.source.documents import Heading, Metadata
from edition.source.units import Numbering
from edition.source.versions import Authority, Version
from edition.views.selections import Selection

NOTES = "notes"


def text_name(selection: Selection) -> str:
    """Texts are named after a layer, a version, or `NOTES`."""
    return f"version:{selection.version.id}" if selection.version else selection.name


class Text(Struct, omit_defaults=True):
    """One layer or version in one part. Its links are paths as today's documents have them."""

    html: str = ""
    notes: str = ""
    """HTML, to stand after the text."""
    plain: str = ""


# By the name of the text.
Content = dict[str, Text]


class Part(Struct):
    name: str
    piece: str
    first_passage: int
    last_passage: int
    example: str
    """A reference in it."""
    anchors: list[str]
    """Its `xml:id`s that something points to."""


class Stretch(Struct):
    """So many characters of a plain text, in one piece."""

    piece: str
    length: int


class PlainText(Struct):
    name: str
    stretches: list[Stretch]
    digest: str
    """Empty for one that is not compared with today's."""


class Description(Struct):
    metadata: Metadata
    convention: str
    contents: list[Heading]
    numberings: list[Numbering]
    versions: list[Version]
    authorities: list[Authority]
    parts: list[Part]
    plain_texts: list[PlainText]


def write_description(description: Description) -> str:
    return msgspec.json.encode(_named(description)).decode()


def _named(value: object) -> object:
    """The model's types are stored by position, which would not outlast a new field."""
    if isinstance(value, Struct):
        return {name: _named(getattr(value, name)) for name in value.__struct_fields__}
    return [_named(each) for each in value] if isinstance(value, list) else value


def read_description(text: str) -> Description:
    fields = json.loads(text, object_hook=lambda named: SimpleNamespace(**named))
    return msgspec.convert(fields, Description, from_attributes=True)


def read_content(packed: bytes | memoryview) -> Content:
    return msgspec.json.decode(gzip.decompress(packed), type=Content)


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
