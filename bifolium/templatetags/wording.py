"""Django's filters that look at a translation or at the language, made fit for the static copy.

The settings put these in the place of Django's own, and on a server they do just the same.
"""

from django import template
from django.contrib.humanize.templatetags import humanize
from django.template import defaultfilters

from edition.static_copy.languages import once_per_language

register = template.Library()
register.filters.update(humanize.register.filters)
for function in (defaultfilters.capfirst, defaultfilters.truncatechars, humanize.intcomma):
    register.filter(function.__name__, once_per_language(function))
