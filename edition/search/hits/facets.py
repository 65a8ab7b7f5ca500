"""How the hits that were counted are spread over documents, authors, dates and the rest."""

from collections import Counter
from collections.abc import Callable, Mapping
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext, gettext_noop

from edition.collections.lookup import count_by_collection
from edition.display.languages import language_name
from edition.display.stored_names import zone_type_name
from edition.models import Document, Link
from edition.search.hits import fetching
from edition.search.hits.counting import Tally
from edition.search.hits.periods import Dated, count_periods, period_label
from edition.search.query.criteria import Criteria
from edition.source.units import Section

_SECTION_NAMES = {
    Section.WORK: gettext_noop("The work itself"),
    Section.FRONT: gettext_noop("Front matter"),
    Section.BACK: gettext_noop("Back matter"),
    Section.TRANSLATION: gettext_noop("Translation"),
    Section.COMMENTARY: gettext_noop("Commentary"),
}


class Value(NamedTuple):
    value: str
    label: str
    hits: int


class Facet(NamedTuple):
    parameter: str
    heading: str
    values: list[Value]
    chosen: Value | None


class _Description(NamedTuple):
    title: str
    author: str
    language: str
    dated: Dated


def section_names() -> dict[str, str]:
    return {section: gettext(name) for section, name in _SECTION_NAMES.items()}


def facets(criteria: Criteria, tally: Tally) -> list[Facet]:
    """Documents first. Each value counts hits; an entity's are those in passages that name it."""
    by_document: Counter[str] = Counter()
    by_zone: Counter[str] = Counter()
    by_section: Counter[str] = Counter()
    for found in tally.passages:
        by_document[found.candidate.document] += found.hits
        by_zone.update(found.zone_types)
        by_section.update(found.sections)
    documents = _descriptions({*by_document, criteria.document})
    by_entity, names = _entities(tally, criteria.entity)
    by_collection, labels = count_by_collection(by_document, criteria.collection)

    def by(field: str) -> Counter[str]:
        counts: Counter[str] = Counter()
        for id, hits in by_document.items():
            counts[getattr(documents[id], field)] += hits
        return counts

    by_date: Counter[Dated] = Counter()
    for id, hits in by_document.items():
        by_date[documents[id].dated] += hits

    def facet(name: str, heading: str, counts: Counter[str], label: Callable[[str], str]) -> Facet:
        ranked = counts.items() if name == "date" else counts.most_common()
        values = [Value(value, label(value), hits) for value, hits in ranked if value]
        chosen = Value(key, label(key), tally.total) if (key := getattr(criteria, name)) else None
        return Facet(name, heading, values, chosen)

    return [
        facet("document", gettext("Document"), by_document, _titles(documents).__getitem__),
        facet("collection", gettext("Collection"), by_collection, labels.__getitem__),
        facet("section", gettext("Section"), by_section, section_names().__getitem__),
        facet("author", gettext("Author"), by("author"), str),
        facet("date", gettext("Date"), count_periods(by_date, criteria.date), period_label),
        facet("language", gettext("Language"), by("language"), language_name),
        facet("zone", gettext("Zone type"), by_zone, zone_type_name),
        facet(
            "entity", gettext("Named in the passage"), by_entity, lambda path: names.get(path, path)
        ),
    ]


def _titles(documents: Mapping[str, _Description]) -> dict[str, str]:
    """The issues of a periodical all have one title."""
    uses = Counter(document.title for document in documents.values())
    # The isolate keeps a date in its order after a title that runs from the right.
    return {
        id: d.title + (f" (\u2066{d.dated.known_date or id}\u2069)" if uses[d.title] > 1 else "")
        for id, d in documents.items()
    }


def _descriptions(ids: set[str]) -> dict[str, _Description]:
    remaining = iter(ids)
    found: dict[str, _Description] = {}
    while batch := list(islice(remaining, 900)):
        rows = Document.objects.filter(id__in=batch).values_list(
            "id", "title", "author", "language", "known_date", "first_day", "last_day"
        )
        found |= {row[0]: _Description(*row[1:4], Dated(*row[4:])) for row in rows}
    return found


def _entities(tally: Tally, chosen: str) -> tuple[Counter[str], dict[str, str]]:
    hits = {(f.candidate.document, f.candidate.passage): f.hits for f in tally.passages}
    counts: Counter[str] = Counter()
    names = dict(Link.objects.filter(entity=chosen).values_list("entity", "label")[:1])
    for key, entity, label in set(fetching.links(hits)):
        counts[entity] += hits[key]
        names[entity] = label
    return Counter(dict(sorted(counts.items()))), names
