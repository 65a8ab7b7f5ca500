"""The tags and filters that take the place of Django's own give just what those do."""

import pytest
from django.template import Context, Engine, engines

from bifolium.languages.activation import in_language

DJANGO = Engine(
    libraries={
        "i18n": "django.templatetags.i18n",
        "humanize": "django.contrib.humanize.templatetags.humanize",
    }
)
VALUES = {
    "word": "Library",
    "tag": "<b>",
    "accent": "e\u0301te\u0301",
    "numbers": (0, 999, 1000, -1234),
}


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    "source",
    [
        '{% translate "Library" %} {% translate "Next" context "page" %} {% translate "" %}',
        """{% translate '<b> 5% "off"' %} {% translate "A \\"b\\" 5%%" context 'none' %}""",
        '{% translate word %} {% translate tag %} {% translate "Library"|upper %}',
        '{% translate "Library" as x %}{{ x }} {% translate "Library" noop %}',
        "{{ accent|truncatechars:3 }} {{ accent|truncatechars:2 }} {{ word|truncatechars:'4' }}",
        "{{ tag|truncatechars:3 }} {{ tag|safe|truncatechars:3 }} {{ 12|truncatechars:5 }}",
        "{% for number in numbers %}{{ number|intcomma }} {% endfor %}{{ 1.5|intcomma }}",
    ],
)
def test_they_give_the_same(source, language):
    source = "{% load i18n humanize %}" + source
    with in_language(language):
        ours = engines["django"].from_string(source).render(VALUES)
        assert ours == DJANGO.from_string(source).render(Context(VALUES))
