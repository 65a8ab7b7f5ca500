"""Leading from a document to its manuscripts in the register."""

from django import template
from django.db.models import QuerySet

from edition.models import Document, Naming
from edition.static_copy.remembering import unchanging
from entities.models import Entity
from entities.records import CARRIER

register = template.Library()


@register.simple_tag
@unchanging
def carriers_of(document: Document) -> QuerySet[Entity]:
    named = Naming.objects.filter(document=document, entity__startswith=f"object/{CARRIER}")
    return Entity.objects.filter(path__in=named.values("entity")).only("label").order_by("sort_key")
