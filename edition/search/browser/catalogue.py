"""What a search is narrowed by: the documents, their collections, and the entities they name."""

from collections import defaultdict
from contextlib import suppress
from itertools import islice

from django.http import Http404

from edition.collections.lookup import find_collection
from edition.collections.models import Collection, Content, Slug
from edition.models import Document, Links, unpack_links
from edition.search.browser.index.positions import as_javascript_sorts
from edition.search.browser.packing import Writing, written
from edition.search.browser.wording.words import in_each_language
from edition.search.hits.versions import versions_in_scope
from edition.search.query.criteria import Criteria
from edition.source.dates.date import Point
from edition.source.dates.periods import Days
from edition.source.versions import Version

# A list of entities shows few of them, so only some of these files are fetched.
_ENTITIES_IN_A_FILE = 32


class Catalogue:
    """It also gathers the values that need a name in each language."""

    def __init__(self) -> None:
        self.languages: set[str] = set()
        self.dates: set[str] = set()
        self.zone_types: set[str] = set()
        self.lemmas: set[str] = set()
        """As the lexicon lists them."""
        self.without_lemmas: set[str] = set()
        self._collections: dict[str, list[str]] = defaultdict(list)
        for id, slug in Content.objects.order_by("collection").values_list(
            "document", "collection"
        ):
            self._collections[id].append(slug)
        named, links = set(), set()
        for id, packed in Links.objects.values_list("document", "packed").iterator():
            for link in unpack_links(packed):
                named.add((link.entity, link.label))
                links.add((id, link.passage, link.entity))
        # An entity that has no record is called what each mention calls it. The longest says most.
        labels = dict(sorted(named, key=lambda each: (len(each[1]), each[1])))
        self._entities = sorted(labels.items(), key=lambda each: as_javascript_sorts(each[0]))
        numbers = {path: number for number, (path, _) in enumerate(self._entities)}
        self._named: dict[str, dict[int, list[int]]] = defaultdict(dict)
        for id, passage, number in sorted((id, n, numbers[path]) for id, n, path in links):
            self._named[id].setdefault(passage, []).append(number)
        self._version_labels: dict[tuple[str, ...], dict[str, str]] = {}

    def record(self, document: Document, lemmas: set[str]) -> dict[str, object]:
        self.lemmas |= lemmas
        if not lemmas:
            self.without_lemmas.add(document.id)
        self.languages.add(document.language)
        return {
            "id": document.id,
            "title": document.title,
            "author": document.author,
            "language": document.language,
            "order": document.date_order,
            **self._dated(document),
            "collections": self._collections[document.id],
            "versions": [self._version(document, version) for version in document.versions],
            "entities": self._named[document.id],
        }

    def write_entities(self) -> Writing[dict[str, object]]:
        remaining, files = iter(self._entities), []
        while entities := list(islice(remaining, _ENTITIES_IN_A_FILE)):
            files.append((entities[0][0], (yield from written("entities", entities))))
        return {"files": files, "in_each": _ENTITIES_IN_A_FILE}

    def _dated(self, document: Document) -> dict[str, object]:
        if document.known_date or document.first_day is None or document.last_day is None:
            self.dates.add(document.known_date)
            return {"known_date": document.known_date, "days": None, "ends": None}
        days = Days(document.first_day, document.last_day)
        first, last = days.closed_ends()
        years = (Point(year) for year in range(first.year, last.year + 1) if year)
        self.dates.update(map(str, (first, last, *years)))
        return {"known_date": "", "days": days, "ends": (str(first), str(last))}

    def _version(self, document: Document, version: Version) -> dict[str, object]:
        def label() -> str:
            offers = versions_in_scope(Criteria("", document=document.id, version=version.id))
            return next(offer.label for offer in offers if offer.id == version.id)

        alike = (version.id, version.kind, version.label, version.language)
        if alike not in self._version_labels:
            self._version_labels[alike] = in_each_language(label)
        return {
            "id": version.id,
            "kind": version.kind,
            "labels": self._version_labels[alike],
            "position": version.position,
            "language": version.language if version.kind == "translation" else document.language,
            "has_own_pages": version.has_own_pages,
        }


def collections() -> list[dict[str, object]]:
    former: dict[str, list[str]] = defaultdict(list)
    for slug in sorted(Slug.objects.exclude(leads_to="").values_list("slug", flat=True)):
        with suppress(Http404):
            former[find_collection(slug).slug].append(slug)
    return [
        {"slug": c.slug, "label": c.label, "is_part": c.is_part, "former": former[c.slug]}
        for c in Collection.objects.all()
    ]
