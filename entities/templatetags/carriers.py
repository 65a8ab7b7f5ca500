"""Leading from a document to its manuscripts in the register."""

from django import template
from django.db.models import QuerySet

from edition.models import Document, Naming
from edition.storage.prepared import prepared
from entities.models import Entity
from entities.records import CARRIER

register = template.Library()


@register.simple_tag
def carriers_of(document: Document) -> list[Entity]:
    return _carriers(document.id)


@prepared
def _carriers(id: str) -> QuerySet[Entity]:
    named = Naming.objects.filter(document=id, entity__startswith=f"object/{CARRIER}")
    return Entity.objects.filter(path__in=named.values("entity")).only("label").order_by("sort_key")
