"""The comparisons that a document offers, and the names that tell parallels apart."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from edition.display.languages import language_name
from edition.models import Document
from edition.static_copy.languages import per_language
from edition.static_copy.state import static_copy
from edition.storage.parallels import parallels_of
from edition.views.selections import Selection, of_version

_MOST_PARALLELS = 8
_TOGETHER = {"witness": gettext_noop("Witnesses"), "level": gettext_noop("Levels")}


class Offer(NamedTuple):
    label: str
    url: str


def offers(document: Document, selection: Selection, ref: str) -> list[Offer]:
    """Each begins at `ref`, where the reader is."""
    ids = parallels_of(document)[:_MOST_PARALLELS]
    parallels = list(Document.objects.filter(id__in=ids).order_by("id")) if ids else []
    own = f"{document.id}:{selection.version.id}" if selection.version else document.id
    names = distinctions([document, *parallels])[1:] if ids else []
    found = [
        *((name, [own, each.id]) for name, each in zip(names, parallels, strict=True)),
        *_of_versions(document, selection),
        *[(_("Choose texts…"), [own])] * (not static_copy()),
    ]
    queries = ((label, {"text": texts, "ref": [ref] * bool(ref)}) for label, texts in found)
    return [Offer(label, f"{reverse('compare:page')}?{urlencode(q, True)}") for label, q in queries]


def _of_versions(document: Document, selection: Selection) -> Iterator[tuple[str, list[str]]]:
    id = document.id
    edition = f"{id}:leiden" if document.convention == "leiden" else id
    for version in document.versions:
        if version.kind == "translation":
            yield of_version(version).label, [edition, f"{id}:{version.id}"]
    for kind, label in _TOGETHER.items():
        # The one that is being read is among them.
        own = [version for version in document.versions if version.kind == kind]
        own.sort(key=lambda version: version != selection.version)
        if names := [f"{id}:{version.id}" for version in own]:
            yield _(label), ([id] * (kind == "witness") + names)[:4]


@per_language
def distinctions(documents: Sequence[Document]) -> list[str]:
    """For each, its language or its title if no other has the same, and else also its id."""
    languages = [language_name(each.language) if each.language else "" for each in documents]
    titles = [each.title for each in documents]
    names = []
    for document, language in zip(documents, languages, strict=True):
        if language and languages.count(language) == 1:
            names.append(language)
        elif titles.count(document.title) == 1:
            names.append(document.title)
        else:
            names.append(f"{language or document.title} ({document.id})")
    return names


def described(document: Document) -> str:
    """Enough to find it in a list, in which a text and its translations may have one title."""
    title = document.title if len(document.title) <= 60 else f"{document.title[:59]}…"
    language = (
        f"{language_name(document.language, in_sentence=True)}, " if document.language else ""
    )
    return f"{title} ({language}{document.id})"
