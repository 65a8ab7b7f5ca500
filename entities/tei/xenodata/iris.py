"""The IRIs in `xenoData`, where a relative one means the document or a record."""

import re

from entities.authorities import MAX_URI_LENGTH, identify

# What relative IRIs are resolved against, to be known again afterwards.
FOLDER = "http://tei.invalid/"
HERE = FOLDER + "file"
# As `#id` or `list.xml#id`.
RECORD = re.compile(r"[^:#]*#.+")
_RESOLVED_RECORD = re.compile(f"<(?:{HERE}(?=#)|{FOLDER})({RECORD.pattern})>")


def pointer_in(term: object) -> str:
    """As it was written, if the term is a pointer to a record."""
    match = _RESOLVED_RECORD.fullmatch(str(term))
    return match[1] if match else ""


def authority_form(iri: str) -> str:
    """An authority's identifier in its canonical form. Any other IRI stays as it is."""
    identifier = identify(iri)
    return identifier.uri if identifier else iri


def check_subject(term: object) -> None:
    """Subjects are indexed, which limits their length."""
    if len(str(term)[1:-1].encode()) > MAX_URI_LENGTH:
        raise ValueError(f"its URI is longer than {MAX_URI_LENGTH:,} characters")
