"""Django's filters that look at a translation or at the language, made fit for the static copy.

The settings put these in the place of Django's own, and they give just the same. A list calls two
of them for each row, so those first see whether there is anything to do.
"""

from typing import Any
from unicodedata import normalize

from django import template
from django.contrib.humanize.templatetags import humanize
from django.template import defaultfilters

from edition.static_copy.languages import once_per_language

register = template.Library()
register.filters.update(humanize.register.filters)
register.filter("capfirst", once_per_language(defaultfilters.capfirst))

_truncated = once_per_language(defaultfilters.truncatechars)
_grouped = once_per_language(humanize.intcomma)


@register.filter(is_safe=True)
def truncatechars(text: Any, most: int) -> str:
    composed = normalize("NFC", str(text))
    return composed if isinstance(most, int) and len(composed) <= most else _truncated(text, most)


@register.filter(is_safe=True)
def intcomma(number: Any, use_l10n: bool = True) -> str:
    is_short = type(number) is int and 0 <= number < 1_000
    return str(number) if is_short else _grouped(number, use_l10n)
