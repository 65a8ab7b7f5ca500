"""The addresses from which an export sets out. It finds all others by following links."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from bifolium.about.links import published_files
from bifolium.about.pages import read_pages
from bifolium.export.addresses.address import Address
from bifolium.models import Claim, Withheld
from edition.addresses import former
from edition.collections.models import Slug
from edition.models import Document, FormerAddress, Page, Unit
from edition.releases.models import Release, ReleasedUnit
from edition.static_copy.addresses import Kind, kind_of
from entities import models as entities

# Those that the site does not have, such as a CMIF without letters, are passed over.
_OF_THE_SITE = (
    "edition:library", "edition:api", "search:page", "compare:page", "collections:index",
    "releases:index", "about:first", "entities:index", "entities:map", "entities:timeline",
    "entities:places", "entities:sparql", "entities:cmif", "sitemap", "robots",
)  # fmt: skip
_OF_A_DOCUMENT = (
    "edition:document", "edition:text", "edition:tei", "edition:api_document",
    "entities:document_graph",
)  # fmt: skip
_OF_ITS_PAGES = ("edition:pages", "iiif:manifest", "iiif:viewer")
_OF_A_PAGE = ("edition:page", "iiif:canvas")
_OF_A_RELEASED_DOCUMENT = ("releases:document", "releases:text", "releases:tei")


class Cited(NamedTuple):
    """A document whose units have addresses."""

    folder: str
    """Their path, up to the reference."""
    id: str
    release: str = ""


class Inventory:
    """What stands in the edition today comes before what has left it, and so keeps its name."""

    def __init__(self) -> None:
        self.addresses = [Address.of(route) for route in _OF_THE_SITE]
        self.cited: list[Cited] = []
        self.removed: list[str] = []
        """The paths of documents that are gone, but not of those that were purged."""
        self._with_units = set(Unit.objects.values_list("document", flat=True).distinct())
        self._keys: dict[str, list[str]] = defaultdict(list)
        for id, key in Page.objects.order_by("document", "number").values_list("document", "key"):
            self._keys[id].append(key)
        for id in sorted(Document.objects.values_list("id", flat=True)):
            self._add_document(id, id)
        # After them, since one may be called "collection", and its manifest may be cited.
        self._add(("iiif:collection",))
        self._add_former_documents()
        self._add_releases()
        self._add_editorial_pages()
        for slug in Slug.objects.exclude(title="").order_by("leads_to", "slug"):
            self._add(("collections:collection", "iiif:named_collection"), slug.slug)
        paths = sorted(entities.Entity.objects.values_list("path", flat=True))
        paths += sorted(entities.Address.objects.values_list("path", flat=True))
        self.addresses += [Address("entities:entity", f"entities/{path}") for path in paths]
        self.addresses = list(dict.fromkeys(self.addresses))

    def paths(self) -> Iterator[str]:
        """All in which the edition's own names stand. That of a folder ends in a slash."""
        for route, path, _ in self.addresses:
            yield path if kind_of(route) is Kind.FILE else f"{path.removesuffix('/')}/"
        for folder, id, release in self.cited:
            units = Unit.objects.filter(document=id).order_by("numbering", "number")
            refs = units.values_list("ref", flat=True)
            if release:
                states = Release.objects.get(name=release).states.filter(document=id)
                kept = ReleasedUnit.objects.filter(state__in=states).order_by("numbering", "number")
                refs = kept.values_list("ref", flat=True)  # type: ignore[assignment]
            yield from (f"{folder}{ref}/" for ref in refs)

    def _add(self, routes: tuple[str, ...], *arguments: str) -> None:
        self.addresses += [Address.of(route, *arguments) for route in routes]

    def _add_document(self, id: str, now: str) -> None:
        """`now` is the id that it has today."""
        keys = self._keys.get(now, [])
        if id == now:
            # Links would lead to these too, but beside their other layer they are made faster.
            diplomatic = (("layer", "diplomatic"),)
            for route in ("edition:document", "edition:text"):
                self.addresses.append(Address.of(route, id)._replace(query=diplomatic))
        self._add(_OF_A_DOCUMENT + _OF_ITS_PAGES * bool(keys), id)
        for key in keys:
            self._add(_OF_A_PAGE, id, key)
        if now in self._with_units:
            self.cited.append(Cited(Address.of("edition:go", id).path, now))

    def _add_former_documents(self) -> None:
        """Even the id of a purged one may spell a name, and anyone can list a public folder."""
        purged = set(Claim.objects.filter(withheld=Withheld.PURGED).values_list("id", flat=True))
        for id, key in sorted(FormerAddress.objects.values_list("document", "page")):
            now, gone = former.whereabouts(former.Address(id, key))
            if purged & {id, now.document}:
                continue
            if key:
                self._add(("edition:page",), id, key)
            elif gone:
                self._add(("edition:document",), id)
                self.removed.append(self.addresses[-1].path)
            else:
                self._add_document(id, now.document)

    def _add_releases(self) -> None:
        for release in Release.objects.order_by("id"):
            states = release.states.filter(withdrawn_on=None)
            with_units = set(states.exclude(units=None).values_list("document", flat=True))
            for id in sorted(states.values_list("document", flat=True)):
                self._add(_OF_A_RELEASED_DOCUMENT, release.name, id)
                if id in with_units:
                    folder = Address.of("releases:go", release.name, id).path
                    self.cited.append(Cited(folder, id, release.name))

    def _add_editorial_pages(self) -> None:
        pages = read_pages().by_slug
        for page in pages.values():
            self._add(("about:page",), page.slug)
            for version in page.versions:
                self._add(("about:version",), page.slug, page.tag_of(version))
        for name in sorted(published_files(pages)):
            self._add(("about:file",), name)
