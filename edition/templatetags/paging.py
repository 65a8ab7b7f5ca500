from django import template
from django.core.paginator import Page

from edition.addresses.readable import Readable
from edition.display.stored_names import stored_label
from edition.models import CitableUnit

register = template.Library()


@register.filter
def nearby_pages(pager: "Page[object]") -> list[int | str]:
    """The first, the last and those around this one, with an ellipsis for each gap."""
    return list(pager.paginator.get_elided_page_range(pager.number, on_each_side=2, on_ends=1))


@register.filter
def part_name(document: Readable[CitableUnit], number: int) -> str:
    return stored_label(document.part_names[number - 1])
