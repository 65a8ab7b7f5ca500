"""Stored values as a reader says them."""

from django import template

from edition.display.languages import language_name
from edition.source.dates.date import Date
from edition.source.dates.labels import label

register = template.Library()
register.filter(language_name)


@register.filter
def spoken_date(date: Date | None) -> str:
    return label(date) if date else ""
