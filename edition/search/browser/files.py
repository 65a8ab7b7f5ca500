"""All the files that the search of the static copy fetches."""

from collections.abc import Iterator
from operator import attrgetter

from django.conf import settings
from django.utils import translation

from edition.models import BY_TITLE, Document
from edition.search.browser.catalogue import Catalogue, collections
from edition.search.browser.packing import File, Writing, packed, written
from edition.search.browser.parts import Part, documents_by_part
from edition.search.browser.rows import EXACT, FOLDED
from edition.search.browser.rules import rules
from edition.search.browser.wording.templates import check_page
from edition.search.browser.wording.words import wording
from edition.search.lemmas.keys import Lemma
from edition.search.query.lemmas import Names
from edition.static_copy.addresses import copy_address
from edition.storage.database import batches
from edition.text.folding import folding_for


def search_files() -> Iterator[File]:
    """Each path once. The last leads to all the others, and is the only one with a fixed name.

    Raises ImproperlyConfigured if the site's own templates cannot be used in the browser.
    """
    check_page()
    seen: set[str] = set()
    for path, content in _files():
        if path not in seen:
            seen.add(path)
            yield path, content


def _files() -> Writing[None]:
    catalogue, parts = Catalogue(), []
    for ids in documents_by_part():
        part = Part(catalogue)
        for batch in batches(ids):
            for document in sorted(Document.objects.filter(id__in=batch), key=attrgetter("id")):
                yield from part.add(document)
        parts.append((yield from part.write()))
    contents = {
        "parts": parts,
        "collections": collections(),
        "entities": (yield from catalogue.write_entities()),
        "lemmas": (yield from _lemmas(catalogue)),
        "rules": (yield from written("tables", rules())),
        "wordings": (yield from _wordings(catalogue)),
    }
    yield packed("contents", contents)


def _lemmas(catalogue: Catalogue) -> Writing[dict[str, str]]:
    lemmas, files = list(map(Lemma.read, catalogue.lemmas)), {}
    for way in (FOLDED, EXACT):
        names = Names(lemmas, folding_for(settings.SITE.equivalences, way == EXACT))
        files[way] = yield from written("tables", names.tables())
    lacking = [
        (document.id, copy_address(document.get_absolute_url()))
        for document in Document.objects.order_by(BY_TITLE, "id").only("id")
        if document.id in catalogue.without_lemmas
    ]
    files["lacking"] = yield from written("tables", lacking)
    return files


def _wordings(catalogue: Catalogue) -> Writing[dict[str, str]]:
    files = {}
    for language in settings.SITE.offered_languages:
        with translation.override(language):
            said = wording(catalogue.languages, catalogue.dates, catalogue.zone_types)
        files[language] = yield from written("tables", said)
    return files
