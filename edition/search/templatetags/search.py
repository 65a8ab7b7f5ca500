"""What the search page must know of the site, whatever is asked."""

from django import template

from edition.search.models import Tokens

register = template.Library()


@register.simple_tag
def site_has_lemmas() -> bool:
    return Tokens.objects.exists()
