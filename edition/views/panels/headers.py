"""What a document's header says of its source and its edition, as HTML."""

from collections.abc import Collection
from functools import cached_property
from pathlib import Path

from django.urls import reverse
from django.utils.safestring import SafeString

from edition.display.composing import compose
from edition.display.surroundings import Surroundings
from edition.formats.tei.descriptions.read import Description, read_description
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse_bytes
from edition.models import Document
from edition.source.metadata.fields import Group
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.views.other_files import addresses_from


class PageAddresses:
    """Of a document's pages, by their positions. They are fetched only if one is asked for."""

    def __init__(self, document: Document) -> None:
        self._document = document

    def __call__(self, number: int) -> str:
        return reverse("edition:page", args=[self._document.id, self._keys[number]])

    @cached_property
    def _keys(self) -> dict[int, str]:
        return dict(self._document.pages.values_list("number", "key"))


class Header:
    """Each group is read when a template asks for it, and is "" if it says nothing."""

    def __init__(self, document: Document, anchors: Collection[str]) -> None:
        self._document = document
        self.has_summary = document.metadata.is_summary_described
        self._surroundings = Surroundings(
            Layer.PRINTED,
            (Role.MAIN,),
            "ltr",
            marks=[],
            entities={},
            address=document.get_absolute_url(),
            anchors=anchors,
            other_file=addresses_from(document),
            page_address=PageAddresses(document),
        )

    @cached_property
    def source(self) -> str:
        return self._html(self._read(Group.SOURCE, "of-source"))

    @cached_property
    def witnesses(self) -> str:
        return self._html(self._read(Group.WITNESSES))

    @cached_property
    def edition(self) -> str:
        own, inherited = self._read(Group.EDITION), self._read(Group.COLLECTION, "of-collection")
        return self._html(own) + self._html(inherited)

    @cached_property
    def _excerpt(self) -> Tree | None:
        path, content = Path(self._document.file), bytes(self._document.header)
        return Tree(path, parse_bytes(content, path), []) if content else None

    def _read(self, group: Group, heading: str = "") -> Description | None:
        return read_description(self._excerpt, group, heading) if self._excerpt else None

    def _html(self, description: Description | None) -> SafeString:
        if not description:
            return SafeString()
        return compose(list(zip(*description, strict=True)), self._surroundings).text
