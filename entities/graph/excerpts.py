"""The parts of the graph that are about one entity or one document, as Turtle."""

from collections.abc import Iterator, Sequence

from msgspec import msgpack

from edition.storage.database import batches
from entities.graph.documents import documents_turtle
from entities.graph.entities import category_turtle, entity_turtle
from entities.graph.terms import Uris
from entities.models import Entity, Occurrence, Statement, Survey


def entity_excerpt(uris: Uris, entity: Entity) -> str:
    """With the documents that refer to it."""
    documents = Occurrence.objects.filter(entity=entity.path).values_list("document", flat=True)
    reference = f"crm:P67_refers_to <{uris.entity(entity.path)}>"
    references = (f"<{uris.document(id)}> {reference} .\n" for id in sorted(set(documents)))
    return "".join((*_described(uris, [entity]), *references))


def document_excerpt(uris: Uris, id: str) -> str:
    """With its mentions, its own records and the entities that it names."""
    targets = Survey.objects.values_list("packed_targets", flat=True).get(pk=id)
    paths = {path for paths in msgpack.decode(targets) for path in paths}
    paths.update(Entity.objects.filter(document=id).values_list("path", flat=True))
    entities = [
        entity
        for batch in batches(sorted(paths))
        for entity in Entity.objects.filter(path__in=batch).order_by("path")
    ]
    return "".join((*documents_turtle(uris, [id]), *_described(uris, entities)))


def _described(uris: Uris, entities: Sequence[Entity]) -> Iterator[str]:
    for entity in entities:
        yield entity_turtle(uris, entity.path, entity.record)
    for category in sorted({entity.category for entity in entities} - {""}):
        yield category_turtle(uris, category)
    for subjects in batches(sorted({uri for e in entities for uri in e.record.authorities})):
        statements = Statement.objects.filter(subject__in=subjects)
        yield from sorted({f"{statement} .\n" for statement in statements})
