"""How the hits that were counted are spread over documents, authors, dates and the rest."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from django.utils.translation import gettext, gettext_noop

from edition.collections import models as collections
from edition.display.languages import language_name
from edition.display.stored_names import zone_type_name
from edition.models import Document
from edition.search.arrays import largest
from edition.search.facets.periods import count_dates, period_label
from edition.search.hits.tally import Tally
from edition.search.query.criteria import Criteria
from edition.source.units import Section

MOST_VALUES = 50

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


def section_names() -> dict[str, str]:
    return {section: gettext(name) for section, name in _SECTION_NAMES.items()}


def facets(criteria: Criteria, tally: Tally) -> list[Facet]:
    """Each value counts hits; an entity's are those in passages that name it."""
    # The one that is chosen, and the one of documents that state nothing, are not listed.
    table, most = tally.table, MOST_VALUES + 2
    hits = table.by_document(tally.hits)
    by_document = {table.document_ids[n]: int(hits[n]) for n in largest(hits, most)}
    by_collection = table.by_collection(hits, most)
    labels = _labels({*by_collection, criteria.collection})
    by_entity = table.mentions.commonest(tally.hits, most)
    by_zone: Counter[str] = Counter()
    by_section: Counter[str] = Counter()
    for place, count in sorted(tally.places.items(), key=lambda each: each[0].zone_types):
        by_zone.update(dict.fromkeys(place.zone_types, count))
        by_section[place.section] += count

    def facet(
        name: str, heading: str, counts: Mapping[str, int], label: Callable[[str], str]
    ) -> Facet:
        values = [Value(value, label(value), hits) for value, hits in counts.items() if value]
        chosen = Value(key, label(key), tally.total) if (key := getattr(criteria, name)) else None
        return Facet(name, heading, values, chosen)

    titles = _titles({*by_document, criteria.document})
    return [
        facet("document", gettext("Document"), by_document, titles.__getitem__),
        facet("collection", gettext("Collection"), by_collection, labels.__getitem__),
        facet(
            "section",
            gettext("Section"),
            dict(by_section.most_common()),
            section_names().__getitem__,
        ),
        facet("author", gettext("Author"), table.commonest("author", hits, most), str),
        facet("date", gettext("Date"), count_dates(table, hits, criteria.date), period_label),
        facet(
            "language", gettext("Language"), table.commonest("language", hits, most), language_name
        ),
        facet("zone", gettext("Zone type"), dict(by_zone.most_common()), zone_type_name),
        facet("entity", gettext("Named in the passage"), by_entity, table.mentions.label),
    ]


def _labels(slugs: Collection[str]) -> dict[str, str]:
    return dict(collections.Collection.objects.filter(slug__in=slugs).values_list("slug", "label"))


def _titles(ids: Collection[str]) -> dict[str, str]:
    """The issues of a periodical all have one title."""
    rows = list(Document.objects.filter(id__in=ids).values_list("id", "title", "known_date"))
    uses = Counter(title for _, title, _ in rows)
    # The isolate keeps a date in its order after a title that runs from the right.
    return {
        id: title + (f" (\u2066{date or id}\u2069)" if uses[title] > 1 else "")
        for id, title, date in rows
    }
