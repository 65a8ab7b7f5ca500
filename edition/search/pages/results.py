"""What the results page shows."""

from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from django.contrib.humanize.templatetags.humanize import intcomma
from django.core.paginator import Paginator
from django.http import QueryDict
from django.utils.translation import gettext, gettext_noop

from edition.display.languages import language_name
from edition.models import BY_TITLE, Document
from edition.search.excerpts import VERSION_ROLES
from edition.search.facets.counting import MOST_VALUES, Facet, Value, facets
from edition.search.hits.counting import Search
from edition.search.hits.coverage import coverage, languages_of
from edition.search.hits.locating import Hit
from edition.search.hits.tally import Tally
from edition.search.query.criteria import STEM, Criteria
from edition.search.query.syntax import QueryError
from edition.source.roles import Role

LIST_LENGTH = 20
TABLE_LENGTH = 100
# Where the index cannot count, so many passages are read, unless the reader asks for all.
_FACETED_PASSAGES = 800
# For an exact spelling, each is folded anew in every layer.
_FACETED_EXACTLY = 200
_VALUES_IN_SIGHT = 6
_MOST_DOCUMENTS = 50

_SCOPES: dict[str, str] = {
    Role.MAIN: gettext_noop("%(number)s in the text"),
    Role.NOTES: gettext_noop("%(number)s in notes"),
    Role.PARATEXT: gettext_noop("%(number)s in running titles and other paratext"),
    Role.UNEDITED: gettext_noop("%(number)s in unedited lines"),
}
_EVERYWHERE = gettext_noop("%(number)s in all")


class Count(NamedTuple):
    """Of a tally, whose large arrays a template's context would keep until the collector came."""

    total: int
    is_exact: bool


class Scope(NamedTuple):
    name: str
    tally: Count

    @property
    def label(self) -> str:
        number = intcomma(self.tally.total)
        label = gettext(_SCOPES.get(self.name, _EVERYWHERE)) % {"number": number}
        return label if self.tally.is_exact else gettext("at least %(hits)s") % {"hits": label}


class Choice(NamedTuple):
    """A value of a facet, with the query that takes it up or, if it is in force, drops it."""

    label: str
    hits: int
    query: str


class Menu(NamedTuple):
    heading: str
    chosen: Choice | None
    in_sight: list[Choice]
    folded_away: list[Choice]


class Gap(NamedTuple):
    """The documents that lack the lemmas or the stemmer that was asked for."""

    lacking: int
    searched: int
    first: list[tuple[Document, str]]
    """Each with the name of its language."""
    query_by_stem: str


def results(criteria: Criteria, number: int, parameters: QueryDict) -> dict[str, object]:
    """The template's context for page `number` of the hits. Raises QueryError."""
    is_table = parameters.get("view") == "table"
    length = TABLE_LENGTH if is_table else LIST_LENGTH
    search = Search(criteria)
    passages = _FACETED_EXACTLY if criteria.exact_spelling else _FACETED_PASSAGES
    tally = search.count(number * length, passages)
    pager = Paginator(range(tally.total), length).get_page(number)
    start = (pager.number - 1) * length
    shown: dict[Document, list[Hit]] = {}
    for hit in search.hits(tally, start, start + length):
        shown.setdefault(hit.document, []).append(hit)
    spread = facets(criteria, tally)
    by_document = tally.table.by_document(tally.hits)
    index_of = tally.table.indexes_of([each.id for each in shown])
    return {
        "criteria": criteria,
        "tally": (count := Count(tally.total, tally.is_exact)),
        "scopes": _scopes(search, tally),
        "own_scope": Scope(criteria.scope, count),
        "groups": [
            (each, int(by_document[index_of[each.id]]), hits) for each, hits in shown.items()
        ],
        "document_count": int((by_document > 0).sum()),
        "menus": [_menu(f, parameters) for f in spread if f.chosen or _narrows(f, tally)],
        "pager": pager,
        "is_table": is_table,
        "has_refs": any(hit.ref for hits in shown.values() for hit in hits),
        "has_pages": any(hit.page for hits in shown.values() for hit in hits),
        "gap": _gap(criteria, parameters) if criteria.match else None,
    }


def query_by_stem(parameters: QueryDict) -> str:
    return _changed(parameters, match=STEM, spelling="")


def _gap(criteria: Criteria, parameters: QueryDict) -> Gap | None:
    searched, lacking = coverage(criteria)
    listed = list(lacking.only("title", "language").order_by(BY_TITLE, "id")[:_MOST_DOCUMENTS])
    languages = languages_of(listed, criteria)
    if not (
        first := [(each, language_name(languages[each.id], in_sentence=True)) for each in listed]
    ):
        return None
    return Gap(lacking.count(), searched.count(), first, query_by_stem(parameters))


def _changed(parameters: QueryDict, **changes: str) -> str:
    """The query for the first page of another search."""
    query = parameters.dict() | changes | {"page": ""}
    return urlencode({name: value for name, value in query.items() if value})


def _scopes(search: Search, own: Tally) -> list[Scope]:
    """The one that is searched, and each other one that has hits."""
    scopes = []
    for role in Role:
        if search.criteria.version and role not in VERSION_ROLES:
            continue
        is_own = role == search.criteria.scope
        # A slow count of what was not asked for must not cost the reader the answer.
        with suppress(QueryError):
            tally = own if is_own else search.in_scope(role).count()
            if tally.total or is_own:
                scopes.append(Scope(role, Count(tally.total, tally.is_exact)))
    return scopes


def _narrows(facet: Facet, tally: Tally) -> bool:
    return any(value.hits < tally.total for value in facet.values) or len(facet.values) > 1


def _menu(facet: Facet, parameters: QueryDict) -> Menu:
    def choice(value: Value, setting: str) -> Choice:
        return Choice(value.label, value.hits, _changed(parameters, **{facet.parameter: setting}))

    others = [v for v in facet.values if not facet.chosen or v.value != facet.chosen.value]
    choices = [choice(value, value.value) for value in others[:MOST_VALUES]]
    chosen = choice(facet.chosen, "") if facet.chosen else None
    cut = len(choices) if facet.parameter == "date" else _VALUES_IN_SIGHT
    return Menu(facet.heading, chosen, choices[:cut], choices[cut:])
