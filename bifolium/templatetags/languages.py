"""The page's own language, and the switch. They need no request, which a server error lacks."""

from django import template
from django.conf import settings
from django.template.loader import render_to_string
from django.utils.html import format_html

from edition.display.languages import interface_language, own_name, runs_from_the_right
from edition.static_copy.languages import once_per_language
from edition.static_copy.state import static_copy

register = template.Library()


@register.simple_tag
@once_per_language
def language_attributes() -> str:
    """For `html`, and for words of the interface that stand among those of a source."""
    code = interface_language()
    return format_html('lang="{}" dir="rtl"' if runs_from_the_right(code) else 'lang="{}"', code)


@register.simple_tag
@once_per_language
def language_switch() -> str:
    names = {code: own_name(code) for code in settings.SITE.offered_languages}
    context = {"names": names, "current": interface_language(), "static_copy": static_copy()}
    return render_to_string("_languages.html", context)
