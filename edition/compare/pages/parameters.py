"""From a request to its texts, and to the rows that it is answered with."""

import re
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.utils.http import urlencode
from django.utils.translation import gettext

from edition.addresses.readable import Readable
from edition.addresses.references import find_unit, first_of_range
from edition.compare.columns import Column, read_passages
from edition.compare.rows import Comparison, Row
from edition.compare.stretches import Stretch, trimmed, word_end
from edition.models import Document, Passage, Unit
from edition.source.units import Position
from edition.views.lookup import find_document
from edition.views.references import unit_named
from edition.views.selections import LAYERS, Selection, of_version

MOST_TEXTS = 4

_POSITION = re.compile(r"(\d{1,9})\.(\d{1,9})", re.ASCII)


class Text(NamedTuple):
    document: Document
    selection: Selection

    @property
    def name(self) -> str:
        """As the parameter `text` has it."""
        (own,) = self.selection.query.values()
        return (
            self.document.id if self.selection is LAYERS["reading"] else f"{self.document.id}:{own}"
        )


class Answer(NamedTuple):
    columns: list[Column]
    rows: list[Row]
    following: str
    """The query of the next page, or ""."""


def texts_asked_for(request: HttpRequest) -> list[Text]:
    names = [name.strip() for name in request.GET.getlist("text") if name.strip()]
    if len(names) > MOST_TEXTS:
        raise BadRequest(
            gettext("At most %(most)s texts can stand side by side.") % {"most": MOST_TEXTS}
        )
    return [_text(name) for name in names]


def _text(name: str) -> Text:
    id, colon, own = name.partition(":")
    document = find_document(id)
    known = LAYERS | {version.id: of_version(version) for version in document.versions}
    if colon and own not in known:
        message = gettext("“%(title)s” has no version or layer “%(id)s”. It has: %(known)s.")
        names = {"title": document.title, "id": own[:100], "known": ", ".join(known)}
        raise BadRequest(message % names)
    return Text(document, known[own] if colon else LAYERS["reading"])


def answer(request: HttpRequest, texts: list[Text]) -> Answer:
    positions = _positions(request, len(texts))
    units = {} if positions else _units(request, texts)
    firsts = [p.passage for p in positions] or [
        units[i].start_passage if i in units else 0 for i in range(len(texts))
    ]
    comparison = Comparison(columns := _columns(texts, firsts))
    starts = [word_end(c.text, c.offset(p)) for c, p in zip(columns, positions, strict=False)]
    if units:
        own = {i: columns[i].between(unit.start, unit.end) for i, unit in units.items()}
        # A witness may lack the unit, and a translation in the same file is not numbered.
        leader = min(
            own, key=lambda i: (columns[i].is_translation, not trimmed(columns[i].text, own[i]))
        )
        starts = comparison.starts_at(leader, word_end(columns[leader].text, own[leader].start))
    rows, ends = comparison.page(starts or [0] * len(columns))
    return Answer(columns, rows, _following(request, texts, columns, ends))


def _positions(request: HttpRequest, count: int) -> list[Position]:
    if not (stated := request.GET.get("from")):
        return []
    found = [_POSITION.fullmatch(each) for each in stated.split(",", count)]
    if len(found) != count or not all(found):
        raise BadRequest(
            gettext("“from” does not fit these texts. Leave it out, or take it from “next”.")
        )
    return [Position(int(match[1]), int(match[2])) for match in found if match]


def _units(request: HttpRequest, texts: list[Text]) -> dict[int, Unit]:
    """For each text that has it, the unit at which to begin."""
    if not (ref := request.GET.get("ref", "").strip()):
        return {}
    documents: list[Readable[Unit]] = [text.document for text in texts]
    for typed in (ref, first_of_range(ref)):
        found = {i: unit for i, each in enumerate(documents) if (unit := find_unit(each, typed))}
        if found:
            return found
    # This refuses it, and says which references there are.
    numbered = max(documents, key=lambda document: bool(document.numberings))
    return {documents.index(numbered): unit_named(request, numbered, ref)}


def _columns(texts: list[Text], firsts: list[int]) -> list[Column]:
    read: dict[str, list[Passage]] = {}
    columns = []
    for (document, selection), first in zip(texts, firsts, strict=True):
        version = selection.version
        if version and version.kind == "translation":
            first = max(first, version.first_passage)
        if len(read.get(document.id, ())) < document.passage_count:
            read[document.id] = read_passages(document, first)
        # No witness has the editor's preface, and a translation must not stand beside itself.
        has_versions = any(text.selection.version for text in texts if text.document == document)
        columns.append(Column(document, selection, read[document.id], has_versions and not version))
    return columns


def _following(
    request: HttpRequest, texts: list[Text], columns: list[Column], ends: list[int]
) -> str:
    rests = [
        (c, trimmed(c.text, Stretch(end, len(c.text))))
        for c, end in zip(columns, ends, strict=True)
    ]
    if not any(rest or column.goes_on for column, rest in rests):
        return ""
    places = (
        c.position(end if rest else len(c.text)) for (c, rest), end in zip(rests, ends, strict=True)
    )
    query = {
        "text": [text.name for text in texts],
        "spelling": request.GET.getlist("spelling")[-1:],
        "from": ",".join(f"{passage}.{offset}" for passage, offset in places),
    }
    return urlencode(query, doseq=True)
