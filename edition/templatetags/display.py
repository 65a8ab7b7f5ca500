"""Stored values as a reader says them, and a document's addresses."""

from django import template

from edition.addresses.readable import Readable
from edition.display.languages import language_name
from edition.models import CitableUnit
from edition.source.dates.date import Date
from edition.source.dates.labels import label

register = template.Library()
register.filter(language_name)


@register.filter
def spoken_date(date: Date | None) -> str:
    return label(date) if date else ""


@register.filter
def address(document: Readable[CitableUnit], route: str) -> str:
    return document.address(route)
