"""The versions that the documents of a search have."""

from typing import NamedTuple

from django.db.models import Count, Max, Min
from django.utils.translation import gettext as _

from edition.display.languages import language_name
from edition.display.stored_names import stored_label
from edition.search.hits.filters import admitted_versions, filtered_versions
from edition.search.query.criteria import Criteria
from edition.search.query.syntax import QueryError

_MOST_OFFERED = 100
_MOST_NAMED = 20


class Offer(NamedTuple):
    id: str
    kind: str
    label: str
    documents: int


def versions_in_scope(criteria: Criteria) -> list[Offer]:
    """The one that is asked for and the commonest others, by kind and in their files' order."""
    rows = (
        filtered_versions(criteria)
        .values_list("name")
        .annotate(Min("kind"), documents=Count("id"), first=Min("document"), place=Min("position"))
        .annotate(Min("label"), Max("label"), Min("language"), Max("language"))
    )
    kept = {*rows.order_by("-documents", "first", "place")[:_MOST_OFFERED]}
    kept.update(rows.filter(name=criteria.version) if criteria.version else ())
    offers = {
        (kind != "witness", kind, document, position, id): Offer(
            id, kind, _label(id, kind, *names), count
        )
        for id, kind, count, document, position, *names in kept
    }
    return [offers[key] for key in sorted(offers)]


def _label(id: str, kind: str, label: str, other_label: str, language: str, other: str) -> str:
    """Documents may give one id to witnesses with different sigla, or to different languages."""
    if label != other_label:
        return id
    label = label if kind == "witness" else stored_label(label)
    if kind != "translation" or id == kind:
        return label
    return f"{label} ({language_name(id, in_sentence=True) if language == other == id else id})"


def check_version(criteria: Criteria) -> None:
    """Raises QueryError, since no hits would say that the version lacks the words."""
    if not criteria.roles:
        message = _("A version has only text and notes. Leave out version, or scope=%(scope)s.")
        raise QueryError(message % {"scope": criteria.scope})
    if admitted_versions(criteria).exists():
        return
    ids = [offer.id for offer in versions_in_scope(criteria)]
    named = ", ".join(ids[:_MOST_NAMED])
    if len(ids) > _MOST_NAMED:
        named = _("%(ids)s and more") % {"ids": named}
    cause = _("No document in this search has the version %(id)s.") % {"id": criteria.version}
    advice = _("Choose one of %(ids)s, or leave it out.") if ids else _("Leave it out.")
    raise QueryError(f"{cause} {advice % {'ids': named}}")
