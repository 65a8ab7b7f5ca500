"""All that the search page says in one language, but for the words of the edition itself."""

from collections.abc import Callable, Iterable
from typing import ParamSpec

from django.conf import settings
from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils import translation
from django.utils.text import Truncator
from django.utils.translation import gettext, pgettext

from edition.display.languages import language_name
from edition.display.stored_names import zone_type_name
from edition.search.browser.wording.refusals import refusals
from edition.search.browser.wording.templates import compiled
from edition.search.facets.counting import section_names
from edition.search.facets.periods import period_label
from edition.source.roles import Role
from edition.source.units import Section

Arguments = ParamSpec("Arguments")


def in_each_language(
    say: Callable[Arguments, str], *arguments: Arguments.args, **named: Arguments.kwargs
) -> dict[str, str]:
    said = {}
    for language in settings.SITE.offered_languages:
        with translation.override(language):
            said[language] = say(*arguments, **named)
    return said


def wording(
    languages: Iterable[str], dates: Iterable[str], zone_types: Iterable[str]
) -> dict[str, object]:
    """In the language that is active, with names for these values."""
    periods = {date[:length] for date in dates for length in range(1, len(date) + 1)}
    return {
        "template": compiled("search/_main.html"),
        "refusals": refusals(),
        "number": intcomma(10**12 - 1),
        "ellipsis": Truncator("ab").chars(1),
        "scopes": {
            Role.MAIN: gettext("%(number)s in the text"),
            Role.NOTES: gettext("%(number)s in notes"),
            Role.PARATEXT: gettext("%(number)s in running titles and other paratext"),
            Role.UNEDITED: gettext("%(number)s in unedited lines"),
            "all": gettext("%(number)s in all"),
        },
        "facets": {
            "document": gettext("Document"),
            "collection": gettext("Collection"),
            "section": gettext("Section"),
            "author": gettext("Author"),
            "date": gettext("Date"),
            "language": gettext("Language"),
            "zone": gettext("Zone type"),
            "entity": gettext("Named in the passage"),
        },
        "names": {
            "section": section_names(),
            "date": {each: period_label(each) for each in sorted(periods) if _is_period(each)},
            "language": {tag: language_name(tag) for tag in sorted(languages)},
            "language in a sentence": {
                tag: language_name(tag, in_sentence=True) for tag in sorted(languages)
            },
            "zone": {name: zone_type_name(name) for name in sorted(zone_types)},
            "place in the text": {
                place: pgettext("place in the text", place) for place in (*Section, *Role)
            },
        },
    }


def _is_period(beginning: str) -> bool:
    """A millennium, a century, a decade, a year, a month or a day."""
    return len(beginning.removeprefix("-")) in (1, 2, 3, 4, 7, 10)
