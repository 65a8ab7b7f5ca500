"""`{% load releases %}{% releases_of document.id %}`: the releases that have a document."""

from django import template
from django.db.models import Exists, OuterRef, QuerySet

from edition.releases.models import Release, State
from edition.storage.prepared import prepared

register = template.Library()


@register.inclusion_tag("releases/_of_document.html", takes_context=True)
def releases_of(context: template.Context, id: str) -> dict[str, object]:
    return {"id": id, "releases": _releases(id), "current": context.get("release")}


@prepared
def _releases(id: str) -> QuerySet[Release]:
    states = State.objects.filter(document=id, withdrawn_on=None)
    has_it = Exists(states.filter(first__lte=OuterRef("id"), last__gte=OuterRef("id")))
    return Release.objects.filter(has_it).order_by("-id")
