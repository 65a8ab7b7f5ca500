"""What the graph says about one entity or one document."""

from collections.abc import Iterator, Sequence

from django.db.models import QuerySet
from msgspec import msgpack

from edition.models import Naming
from edition.storage.database import batches
from edition.storage.prepared import prepared
from entities.graph.stating.documents import document_triples
from entities.graph.stating.entities import category_triples, entity_triples
from entities.graph.terms import Uris
from entities.models import Entity, Statement, Survey
from entities.rdf.triples import Triple
from entities.rdf.vocabularies import CRM


def entity_excerpt(uris: Uris, entity: Entity) -> list[Triple]:
    """With the documents that refer to it."""
    documents, uri = _referring(entity.path), uris.entity(entity.path)
    references = ((uris.document(id), CRM.P67_refers_to, uri) for id in sorted(documents))
    return [*_described(uris, [entity]), *references]


def document_excerpt(uris: Uris, id: str) -> list[Triple]:
    """With its mentions, its own records and the entities that it names."""
    targets = Survey.objects.values_list("packed_targets", flat=True).get(pk=id)
    paths = {path for paths in msgpack.decode(targets) for path in paths}
    paths.update(_own_records(id))
    entities = [entity for batch in batches(sorted(paths)) for entity in _entities(batch)]
    return [*document_triples(uris, [id]), *_described(uris, entities)]


def _described(uris: Uris, entities: Sequence[Entity]) -> Iterator[Triple]:
    for entity in entities:
        yield from entity_triples(uris, entity.path, entity.record)
    for category in sorted({entity.category for entity in entities} - {""}):
        yield from category_triples(uris, category)
    for subjects in batches(sorted({uri for e in entities for uri in e.record.authorities})):
        for statement in sorted(set(_statements(subjects))):
            yield uris.stated(*statement)


@prepared
def _referring(path: str) -> QuerySet[Naming, str]:
    return Naming.objects.filter(entity=path).values_list("document", flat=True)


@prepared
def _own_records(id: str) -> QuerySet[Entity, str]:
    return Entity.objects.filter(document=id).values_list("path", flat=True)


@prepared
def _entities(paths: list[str]) -> QuerySet[Entity]:
    return Entity.objects.filter(path__in=paths).order_by("path")


@prepared
def _statements(subjects: list[str]) -> QuerySet[Statement, tuple[str, str, str]]:
    statements = Statement.objects.filter(subject__in=subjects)
    return statements.values_list("subject", "predicate", "object")
