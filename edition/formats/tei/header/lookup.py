"""Finding elements in a header."""

import re
from functools import cache
from typing import cast

from lxml import etree

from edition.formats.xml import TEI, Element, xpath


@cache
def _compiled(path: str) -> tuple[str, etree.XPath]:
    """The last tag that it names, and the path itself."""
    tag = TEI + re.findall(r"(?:^|/)(\w+)", path)[-1]
    steps = re.sub(r"(^|/)(?=\w)", r"\1t:", path)
    return tag, xpath(f"descendant::{steps}")


class Header:
    """A document's own header, and behind it those of the corpora that it is in."""

    def __init__(self, headers: list[Element]) -> None:
        self._headers = headers

    def all(self, path: str) -> list[Element]:
        tag, find = _compiled(path)
        for header in self._headers:
            # Most paths find nothing, and that is much quicker told by the tag.
            if next(header.iter(tag), None) is not None and (found := find(header)):
                return cast("list[Element]", found)
        return []

    def first(self, *paths: str) -> Element | None:
        for path in paths:
            if found := self.all(path):
                return found[0]
        return None

    def own(self) -> "Header":
        """With its `standOff`, and without the corpora, whose sources are not this document's."""
        own = self._headers[:1]
        return Header(own + [e for h in own for e in h.itersiblings(TEI + "standOff")])
