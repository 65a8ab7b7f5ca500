"""The page view's switches. Each is a parameter of the address, and a link that turns it over."""

from collections.abc import Collection
from typing import NamedTuple

from django.http import HttpRequest
from django.utils.http import urlencode
from django.utils.translation import gettext, gettext_noop

from edition.views.lookup import choice
from edition.views.selections import LAYERS

_LABELS = {
    "paratext": gettext_noop("Paratext"),
    "outlines": gettext_noop("Zones"),
    "lines": gettext_noop("Line by line"),
    "tracing": gettext_noop("Tracing"),
}
_ON_AT_FIRST = ("paratext",)


class Switch(NamedTuple):
    name: str
    label: str
    is_on: bool
    query: str
    """Of the same view with this switch turned over."""


class Switches:
    def __init__(self, request: HttpRequest) -> None:
        self._query = request.GET.dict()
        self.layer = choice(request, "layer", LAYERS)
        self._stated = {name: choice(request, name, ("on", "off")) for name in _LABELS}

    def __getitem__(self, name: str) -> bool:
        return self._stated[name] == "on" if self._stated[name] else name in _ON_AT_FIRST

    def lasting(self) -> str:
        """The query that stays when the page is turned."""
        stated = {"layer": self.layer} | self._stated
        return urlencode({name: value for name, value in stated.items() if value})

    def offer(self, names: Collection[str]) -> list[Switch]:
        return [
            Switch(name, gettext(label), self[name], self._turned(name))
            for name, label in _LABELS.items()
            if name in names
        ]

    def _turned(self, name: str) -> str:
        return urlencode(self._query | {name: "off" if self[name] else "on"})
