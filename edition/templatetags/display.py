"""Stored values as a reader says them."""

from django import template
from django.utils.dates import MONTHS

from edition.display.languages import language_name

register = template.Library()
register.filter(language_name)


@register.filter
def spoken_date(date: str) -> str:
    """`1891-05-14` is 14 May 1891."""
    if not date:
        return ""
    year, *rest = map(int, date.removeprefix("-").split("-"))
    words = (*rest[1:], *(MONTHS[month] for month in rest[:1]), year)
    return " ".join(map(str, words)) + (" BCE" if date.startswith("-") else "")
