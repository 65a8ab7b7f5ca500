"""Stored values as a reader says them, and a document's addresses."""

import datetime

from django import template
from django.utils.html import format_html
from django.utils.translation import pgettext

from edition.addresses.readable import Readable
from edition.display.languages import language_name
from edition.display.stored_names import stored_label, zone_type_name
from edition.models import CitableUnit
from edition.source.dates.date import Date
from edition.source.dates.labels import label
from edition.source.dates.phrases import day_in_figures
from edition.static_copy.languages import once_per_language

register = template.Library()
# Django's `i18n` has a filter of this name too, and so must be loaded first.
register.filter(language_name)
register.filter(stored_label)
register.filter(zone_type_name)


@register.filter
@once_per_language
def spoken_date(date: Date | None) -> str:
    return label(date, pgettext) if date else ""


@register.filter
@once_per_language
def day(value: datetime.date) -> str:
    return format_html('<time datetime="{}">{}</time>', value, day_in_figures(value, pgettext))


@register.filter
def address(document: Readable[CitableUnit], route: str) -> str:
    return document.address(route)
