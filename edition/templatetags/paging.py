from django import template
from django.core.paginator import Page

register = template.Library()


@register.filter
def nearby_pages(pager: "Page[object]") -> list[int | str]:
    """The first, the last and those around this one, with an ellipsis for each gap."""
    return list(pager.paginator.get_elided_page_range(pager.number, on_each_side=2, on_ends=1))
