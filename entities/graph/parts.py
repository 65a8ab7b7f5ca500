"""The graph as a set of parts, each of which can be replaced by itself.

A part is a document, an entity, a category, something that `xenoData` describes, or the dataset.
No two have a subject in common.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from django.conf import settings
from django.db.models.functions import Length
from msgspec import msgpack

from edition.models import Stamp
from edition.storage.database import batches
from entities.graph.dataset import dataset_triples
from entities.graph.documents import document_triples
from entities.graph.entities import category_triples, entity_triples
from entities.graph.terms import Uris
from entities.models import Entity, Statement, Survey
from entities.rdf.triples import Triple
from entities.records import Record, digest

# Its kind, and its id among those.
Part = tuple[str, str]
# A digest of what it is made from, and the size of that in bytes.
Version = tuple[str, int]

_DOCUMENTS_AT_ONCE = 100

# A stamp that changes when a review moves a mention's box.
RELOCATED = "mentions relocated"


def graph_state() -> str:
    """Changes whenever anything in the graph may, apart from its base."""
    site, stamps = settings.SITE, map(Stamp.read, (Stamp.REVISION, RELOCATED))
    return digest(*stamps, site.title, site.introduction, site.licence)


class Parts:
    """Use it within one snapshot of the database."""

    def __init__(self, uris: Uris) -> None:
        self.uris = uris

    @cached_property
    def versions(self) -> dict[Part, Version]:
        documents = Survey.objects.values_list("pk", "version", "size")
        entities = Entity.objects.values_list("pk", "version", Length("packed_record"))
        return {
            **{part: (digest(triples), 0) for part, triples in self._small_parts.items()},
            **{("entity", path): (version, size) for path, version, size in sorted(entities)},
            **{("document", id): (version, size) for id, version, size in sorted(documents)},
        }

    @property
    def size(self) -> int:
        return sum(size for _, size in self.versions.values())

    def root(self, part: Part) -> str:
        """The URI of its main subject."""
        kind, id = part
        if kind == "document":
            return self.uris.document(id)
        if kind == "entity":
            return self.uris.entity(id)
        return self.uris.resolved(id)

    def triples(self, parts: Iterable[Part]) -> Iterator[Triple]:
        ids = defaultdict(list)
        for kind, id in parts:
            ids[kind].append(id)
        for id in ids["resource"]:
            yield from self._small_parts["resource", id]
        decode = msgpack.Decoder(Record).decode
        for paths in batches(ids["entity"]):
            entities = Entity.objects.filter(path__in=paths).order_by("path")
            for path, packed in entities.values_list("path", "packed_record"):
                yield from entity_triples(self.uris, path, decode(packed))
        for documents in batches(ids["document"], _DOCUMENTS_AT_ONCE):
            yield from document_triples(self.uris, documents)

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
