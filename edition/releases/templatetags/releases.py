"""`{% load releases %}{% releases_of document.id %}`: the releases that have a document."""

from django import template
from django.db.models import Exists, OuterRef

from edition.releases.models import Release, State

register = template.Library()


@register.inclusion_tag("releases/_of_document.html", takes_context=True)
def releases_of(context: template.Context, id: str) -> dict[str, object]:
    states = State.objects.filter(document=id, withdrawn_on=None)
    has_it = Exists(states.filter(first__lte=OuterRef("id"), last__gte=OuterRef("id")))
    releases = Release.objects.filter(has_it).order_by("-id")
    return {"id": id, "releases": releases, "current": context.get("release")}
