"""The pages on which a stretch of the text stands, for its page marks and its pictures."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils.translation import gettext

from edition.addresses.pictures import crop_url
from edition.display.styles import html_attributes
from edition.models import Document, Page, Passage
from edition.source.geometry import Box
from edition.source.pages import descend
from edition.storage.prepared import prepared

_FIGURE_WIDTH = 1100


class Leaves:
    def __init__(self, document: Document, passages: Sequence[Passage]) -> None:
        self._own = {each.page for each in passages if each.page}
        traced = {trace.page for each in passages for trace in each.content.traces}
        self._id = document.id
        self._pages = self._fetched(self._own | traced)
        self._boxes: dict[int, dict[str, Box | None]] = {}
        self._marked: set[int] = set()

    def first_url(self) -> str:
        return self._pages[min(self._own)].get_absolute_url() if self._own else ""

    def mark(self, number: int) -> str:
        return self.labelled(self._page(number).label, number)

    def labelled(self, label: str, number: int | None) -> str:
        """A witness's page has no `number` unless the file gives its image or its surface."""
        spoken = gettext("Page %(page)s") % {"page": label}
        attributes = {"class": "page-mark", "data-label": label, "aria-label": spoken}
        if number is None:
            return f"<span{html_attributes(attributes | {'role': 'img'})}></span>"
        attributes["id"] = "" if number in self._marked else f"page-{number}"
        attributes["href"] = self._page(number).get_absolute_url()
        self._marked.add(number)
        return f"<a{html_attributes(attributes)}></a>"

    def picture(self, number: int, id: str) -> str | None:
        page = self._page(number)
        if number not in self._boxes:
            zones = descend(page.zones) if page.canvas.image else ()
            self._boxes[number] = {zone.id: zone.box for zone, _ in zones}
        box = self._boxes[number].get(id)
        return crop_url(page.canvas, box, _FIGURE_WIDTH) if box else None

    def _page(self, number: int) -> Page:
        if number not in self._pages:
            self._pages |= self._fetched({number})
        return self._pages[number]

    def _fetched(self, numbers: set[int]) -> dict[int, Page]:
        return {page.number: page for page in _pages(self._id, list(numbers))}


@prepared
def _pages(id: str, numbers: list[int]) -> QuerySet[Page]:
    pages = Page.objects.filter(document=id, number__in=numbers)
    return pages.defer("packed_canvas", "packed_zones")
