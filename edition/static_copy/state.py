"""Whether this process is writing the static copy. Templates have the same as `static_copy`."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from types import MappingProxyType
from typing import Literal, NamedTuple

from django.conf import settings
from django.urls import get_script_prefix
from django.utils.encoding import iri_to_uri
from django.utils.translation import get_language

Images = Literal["tiles", "whole", "none"]


class StaticCopy(NamedTuple):
    images: Images = "tiles"
    """What it has of the site's own images. Remote ones stay where they are.

    With `tiles` and `whole`, each is at `full/max/0/default.jpg` of its service. `tiles` adds the
    tiles and the sizes of level 0. A page puts any other part together from those.
    """
    renamed: Mapping[str, str] = MappingProxyType({})
    """From a path to the name of its last step, where a disk could not hold the usual one."""
    anchors: Mapping[str, frozenset[str]] = MappingProxyType({})
    """By document, the `xml:id`s that cross-references lead to. No page can be asked for one."""

    @property
    def root(self) -> str:
        """The path of the copy on its host, with a slash at each end."""
        return iri_to_uri(get_script_prefix())

    @property
    def language_root(self) -> str:
        """The same for the pages in the language that is active."""
        return self.root_of(get_language())

    def root_of(self, language: str | None) -> str:
        return (
            self.root if language in (None, settings.SITE.language) else f"{self.root}{language}/"
        )


_current: StaticCopy | None = None
forgetters: list[Callable[[], object]] = []
"""Each empties something that is remembered while one copy is written."""


def static_copy() -> StaticCopy | None:
    """None on a server."""
    return _current


@contextmanager
def writing(copy: StaticCopy) -> Iterator[None]:
    global _current
    before, _current = _current, copy
    try:
        yield
    finally:
        _current = before
        for forget in forgetters:
            forget()
