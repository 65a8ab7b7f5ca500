"""Links out of the text: to entities, to the web, and to other places in the document."""

from collections.abc import Sequence
from functools import cached_property
from urllib.parse import quote

from edition.display.paragraphs.blocks import Inline
from edition.display.styles import html_attributes
from edition.display.surroundings import Surroundings, Target
from edition.source.images.addresses import is_web_address
from edition.source.passages import Markup, Tag

# These name whoever speaks, but their text is the speech.
_SPEECHES = ("sp", "said", "q", "u")


class References:
    def __init__(self, markup: Sequence[Markup], surroundings: Surroundings) -> None:
        self._markup, self._surroundings = markup, surroundings
        self._anchored: set[str] = set()

    def link(self, tag: Tag) -> Inline | None:
        if named := self._named(tag):
            return _link("name", *named[0])
        target = target_of(tag)
        if is_web_address(target):
            return _link("reference", target)
        if target.startswith("#") and (name := quote(target[1:], safe="")):
            elsewhere = f"{self._surroundings.address}?anchor={name}"
            return _link("reference", f"{'' if target[1:] in self._ids else elsewhere}#tei-{name}")
        file, _, anchor = target.partition("#")
        find = self._surroundings.other_file
        if file and find and (address := find(file, anchor)):
            name = quote(anchor, safe="")
            return _link("reference", f"{address}?anchor={name}#tei-{name}" if name else address)
        return None

    def further_links(self, tag: Tag) -> str:
        """HTML to follow a name such as "the brothers": a link to each entity after its first."""
        links = (
            {"class": "also-named", "href": url, "title": title, "aria-label": title}
            for url, title in self._named(tag)[1:]
        )
        return "".join([f"<a{html_attributes(link)}></a>" for link in links])

    def anchor(self, tag: Tag) -> str:
        """HTML for an element that something points to. The prefix keeps its id apart from ours."""
        name = tag.attributes["id"]
        if name in self._anchored or name not in self._wanted:
            return ""
        self._anchored.add(name)
        return f"<span{html_attributes({'class': 'target', 'id': f'tei-{name}'})}></span>"

    def _named(self, tag: Tag) -> Sequence[Target]:
        if tag.mention is None or tag.name in _SPEECHES:
            return ()
        return self._surroundings.entities.get(tag.mention, ())

    @cached_property
    def _tags(self) -> list[Tag]:
        return [event for each in self._markup for event in each.events if isinstance(event, Tag)]

    @cached_property
    def _ids(self) -> set[str]:
        return {tag.attributes["id"] for tag in self._tags if "id" in tag.attributes}

    @cached_property
    def _wanted(self) -> set[str]:
        names = {target_of(tag)[1:] for tag in self._tags} | {*self._surroundings.anchors}
        return {name for name in names if name and " " not in name}


def target_of(tag: Tag) -> str:
    if tag.name not in ("ref", "ptr"):
        return ""
    return next(iter(tag.attributes.get("target", "").split()), "")


def _link(kind: str, url: str, title: str = "") -> Inline:
    return Inline(f"<a{html_attributes({'class': kind, 'href': url, 'title': title})}>", "</a>")
