"""The graph as a set of parts, each of which can be replaced by itself.

A part is a document, an entity, a category, something that `xenoData` describes, or the dataset.
No two have a subject in common.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from django.conf import settings
from msgspec import Struct, msgpack

from edition.models import Stamp
from edition.storage.database import among, batches
from entities.graph import changes
from entities.graph.changes import Part, Version
from entities.graph.stating.dataset import dataset_triples
from entities.graph.stating.documents import document_triples
from entities.graph.stating.entities import category_triples, entity_triples
from entities.graph.terms import Uris
from entities.models import Entity, Statement, Survey
from entities.rdf.triples import Triple
from entities.records import Record, digest

_DOCUMENTS_AT_ONCE = 100

# A stamp that changes when a review moves a mention's box.
RELOCATED = "mentions relocated"


def graph_state() -> str:
    """Changes whenever anything in the graph may, apart from its base."""
    site, stamps = settings.SITE, map(Stamp.read, (Stamp.REVISION, RELOCATED))
    return digest(*stamps, site.title, site.introduction, site.licence)


def size_of(versions: dict[Part, Version]) -> int:
    return sum(size for _, size in versions.values())


class Contents(Struct):
    """All that has to be remembered of a store, to bring it up to date."""

    mark: str
    """Of the latest change to a document or an entity that it shows."""
    resources: dict[Part, Version]
    size: int


class Difference(NamedTuple):
    old: dict[Part, Version]
    new: dict[Part, Version]
    """Both have only the parts that are not alike in the other."""
    contents: Contents
    """Once it is made up."""


class Parts:
    """Use it within one snapshot of the database."""

    def __init__(self, uris: Uris) -> None:
        self.uris = uris

    @cached_property
    def versions(self) -> dict[Part, Version]:
        """Of all."""
        return {
            **self._resources,
            **dict(changes.entity_versions(Entity.objects.all())),
            **dict(changes.document_versions(Survey.objects.all())),
        }

    @property
    def size(self) -> int:
        return size_of(self.versions)

    @property
    def contents(self) -> Contents:
        """Of a store that has been filled with them all."""
        return Contents(changes.latest_mark(), self._resources, self.size)

    def since(self, held: Contents) -> Difference | None:
        """None if what has changed can no longer be told."""
        if (before := changes.changed_since(held.mark)) is None:
            return None
        then = held.resources | {part: version for part, version in before.items() if version}
        now = self._resources | changes.versions_of(before)
        old, new = dict(then.items() - now.items()), dict(now.items() - then.items())
        size = held.size - size_of(old) + size_of(new)
        return Difference(old, new, Contents(changes.latest_mark(), self._resources, size))

    def root(self, part: Part) -> str:
        """The URI of its main subject."""
        kind, id = part
        if kind == "document":
            return self.uris.document(id)
        if kind == "entity":
            return self.uris.entity(id)
        return self.uris.resolved(id)

    def triples(self, parts: Iterable[Part]) -> Iterator[Triple]:
        """There are none for a part that the site does not have."""
        ids = defaultdict(list)
        for kind, id in parts:
            ids[kind].append(id)
        for id in ids["resource"]:
            yield from self._small_parts.get(("resource", id), ())
        decode = msgpack.Decoder(Record).decode
        for paths in batches(ids["entity"]):
            entities = Entity.objects.filter(path__in=among(paths)).order_by("path")
            for path, packed in entities.values_list("path", "packed_record"):
                yield from entity_triples(self.uris, path, decode(packed))
        for documents in batches(ids["document"], _DOCUMENTS_AT_ONCE):
            yield from document_triples(self.uris, documents)

    @cached_property
    def _resources(self) -> dict[Part, Version]:
        return {part: (digest(triples), 0) for part, triples in self._small_parts.items()}

    @cached_property
    def _small_parts(self) -> dict[Part, list[Triple]]:
        triples = defaultdict(list, {self.uris.dataset: dataset_triples(self.uris)})
        categories = Entity.objects.exclude(category="").values_list("category", flat=True)
        for name in sorted(categories.distinct()):
            triples[self.uris.category(name)] = category_triples(self.uris, name)
        statements = Statement.objects.values_list("subject", "predicate", "object").distinct()
        for subject, predicate, value in sorted(statements):
            # The site's own things are described by the site alone.
            if not subject.startswith(self.uris.base):
                triples[subject].append(self.uris.stated(subject, predicate, value))
        return {("resource", subject): stated for subject, stated in triples.items()}
