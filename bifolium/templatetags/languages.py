"""The page's own language, and the switch. They need no request, which a server error lacks."""

from django import template
from django.conf import settings
from django.utils.html import format_html

from edition.display.languages import interface_language, own_name, runs_from_the_right

register = template.Library()


@register.simple_tag
def language_attributes() -> str:
    """For `html`, and for words of the interface that stand among those of a source."""
    code = interface_language()
    return format_html('lang="{}" dir="rtl"' if runs_from_the_right(code) else 'lang="{}"', code)


@register.inclusion_tag("_languages.html")
def language_switch() -> dict[str, object]:
    names = {code: own_name(code) for code in settings.SITE.offered_languages}
    return {"names": names, "current": interface_language()}
