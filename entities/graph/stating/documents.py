"""A document and its mentions as triples. Every subject is its URI, or a fragment of that."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice

from msgspec import msgpack

from edition.addresses.pictures import crop_url
from edition.addresses.references import reference_urls
from edition.addresses.regions import Region
from edition.models import Document, Page
from edition.source import pages
from edition.source.dates.date import Date
from edition.source.dates.labels import label
from edition.source.documents import Metadata
from edition.source.roles import Role
from edition.storage.database import among
from entities import records
from entities.authorities import web_uri
from entities.graph.terms import Uris, dates, days, time_span
from entities.rdf.triples import Literal, Property, Triple, iris, literals, resource
from entities.rdf.vocabularies import CRM, DCTERMS, OA, RDF, RDFS, SCHEMA
from entities.records import Mention

_READ_AT_ONCE = 10
_METADATA, _SURVEY = msgpack.Decoder(Metadata), msgpack.Decoder(records.Survey)
_CROP_WIDTH = 1200
_MEDIA_FRAGMENTS = "http://www.w3.org/TR/media-frags/"
_CAPACITIES = {
    "addressee": SCHEMA.recipient,
    "author": SCHEMA.author,
    "citation": DCTERMS.references,
    "destination": SCHEMA.toLocation,
    "editor": SCHEMA.editor,
    "origin": SCHEMA.locationCreated,
    "sender": SCHEMA.sender,
    "source": CRM.P128i_is_carried_by,
    "speaker": SCHEMA.character,
    "subject": CRM.P70_documents,
}


def document_triples(uris: Uris, ids: Sequence[str]) -> Iterator[Triple]:
    return chain.from_iterable(_documents(uris, ids))


def _documents(uris: Uris, ids: Sequence[str]) -> Iterator[list[Triple]]:
    """Rows are read as they are needed, since each of the documents may be a long book."""
    stored = Page.objects.filter(document__in=among(ids)).order_by("document_id")
    canvases = stored.values_list("number", "packed_canvas").iterator()
    columns = ("id", "page_count", "packed_metadata", "survey__packed", "survey__packed_targets")
    documents = Document.objects.filter(id__in=among(ids)).order_by("id").values_list(*columns)
    for id, page_count, metadata, survey, targets in documents.iterator(_READ_AT_ONCE):
        own = {number: bytes(packed) for number, packed in islice(canvases, page_count)}
        describer = _Describer(uris, id, own, msgpack.decode(targets))
        yield from describer.triples(_METADATA.decode(metadata), _SURVEY.decode(survey))


class _Describer:
    def __init__(
        self, uris: Uris, id: str, canvases: Mapping[int, bytes], targets: list[list[str]]
    ) -> None:
        self._uris, self._id, self._packed_canvases = uris, id, canvases
        self._uri = uris.document(id)
        self._bodies = [iris(*map(uris.entity, paths)) for paths in targets]
        self._canvases: dict[int, tuple[pages.Page, str]] = {}

    def triples(self, metadata: Metadata, survey: records.Survey) -> Iterator[list[Triple]]:
        yield resource(self._uri, self._described(metadata) + self._named(survey.mentions))
        if metadata.date and metadata.date.place:
            yield self._dated(metadata.date)
        own = (each for each in survey.listing.statements if not each.subject)
        yield [self._uris.stated(self._uri, each.predicate, each.object) for each in own]
        yield from map(self._annotation, survey.mentions)

    def _described(self, metadata: Metadata) -> list[Property]:
        manifest = self._uris.manifest(self._id) if self._packed_canvases else ""
        return [
            (RDF.type, [CRM.E31_Document]),
            (RDFS.label, [Literal(metadata.title)]),
            (DCTERMS.title, [Literal(metadata.title)]),
            (DCTERMS.alternative, literals(metadata.subtitle)),
            (DCTERMS.identifier, literals(self._id)),
            (DCTERMS.creator, literals(*map(str, metadata.authors))),
            (DCTERMS.contributor, literals(*map(str, metadata.editors + metadata.translators))),
            (DCTERMS.language, literals(metadata.language)),
            (DCTERMS.abstract, literals(metadata.summary)),
            (DCTERMS.source, literals(metadata.source)),
            (DCTERMS.publisher, literals(metadata.publisher)),
            (DCTERMS.license, iris(web_uri(metadata.licence_url))),
            (DCTERMS.rights, literals(metadata.licence)),
            (DCTERMS.hasFormat, iris(manifest)),
        ]

    def _dated(self, date: Date) -> list[Triple]:
        if date.is_of_edition:
            return resource(self._uri, [(DCTERMS.issued, dates(date.known))])
        creation, span = f"{self._uri}#creation", f"{self._uri}#creation-time"
        return [
            *resource(self._uri, [(DCTERMS.date, dates(date.known)), *days(date)]),
            (self._uri, CRM.P94i_was_created_by, creation),
            (creation, RDF.type, CRM.E65_Creation),
            (creation, CRM.P4_has_time_span, span),
            *time_span(span, date, label(date)),
        ]

    def _named(self, mentions: list[Mention]) -> list[Property]:
        named: dict[str, dict[str, None]] = defaultdict(dict)
        for reference, capacity in dict.fromkeys((m.reference, m.capacity) for m in mentions):
            for body in () if reference is None else self._bodies[reference]:
                named[CRM.P67_refers_to][body] = None
                if capacity:
                    named[_CAPACITIES[capacity]][body] = None
        return [(predicate, list(bodies)) for predicate, bodies in named.items()]

    def _annotation(self, mention: Mention) -> list[Triple]:
        """Nine triples in ten are made here, so they are stated one by one, which is quickest."""
        node = f"{self._uri}#mention-{mention.number + 1}"
        bodies, rest = self._body(node, mention)
        if not bodies:
            return []
        text, quote = f"{node}-text", f"{node}-quote"
        triples: list[Triple] = [(node, RDF.type, OA.Annotation)]
        triples += [(node, OA.hasBody, body) for body in bodies]
        triples.append((node, OA.hasTarget, text))
        for number, region in enumerate(_distinct(mention.regions), 1):
            target = f"{node}-region-{number}"
            triples.append((node, OA.hasTarget, target))
            rest += self._region(target, region)
        if mention.capacity:
            triples.append((node, DCTERMS.type, Literal(mention.capacity)))
        if not mention.extents or mention.role is not Role.MAIN:
            where = mention.role.value if mention.extents else "header"
            triples.append((node, DCTERMS.type, Literal(where)))
        triples += (
            (text, OA.hasSource, self._uri),
            (text, OA.hasSelector, quote),
            (quote, RDF.type, OA.TextQuoteSelector),
            (quote, OA.exact, Literal(mention.text)),
        )
        if mention.before:
            triples.append((quote, OA.prefix, Literal(mention.before)))
        if mention.after:
            triples.append((quote, OA.suffix, Literal(mention.after)))
        if mention.ref:
            triples += (
                (text, DCTERMS.bibliographicCitation, Literal(mention.ref)),
                (text, DCTERMS.isPartOf, self._uris.absolute(self._unit_urls(mention.ref, ""))),
            )
        return triples + rest

    @cached_property
    def _unit_urls(self) -> Callable[[str, str], str]:
        """Only where it is needed, since it loads every view."""
        return reference_urls(self._id)

    def _body(self, node: str, mention: Mention) -> tuple[list[str], list[Triple]]:
        """And what there is to say of a body that is the mention's own."""
        if mention.reference is not None and self._bodies[mention.reference]:
            return self._bodies[mention.reference], []
        if mention.date:
            return [f"{node}-time"], time_span(f"{node}-time", mention.date, mention.text)
        if mention.capacity == "citation":
            work = f"{node}-work"
            return [work], [
                (work, RDF.type, DCTERMS.BibliographicResource),
                (work, RDFS.label, Literal(mention.text)),
                (self._uri, DCTERMS.references, work),
            ]
        return [], []

    def _region(self, node: str, region: Region) -> list[Triple]:
        if region.page not in self._canvases:
            page = msgpack.decode(self._packed_canvases[region.page], type=pages.Page)
            self._canvases[region.page] = page, self._uris.canvas(self._id, page.key)
        page, canvas = self._canvases[region.page]
        triples: list[Triple] = [
            (node, RDF.type, OA.SpecificResource),
            (node, OA.hasSource, canvas),
            (node, SCHEMA.pagination, Literal(page.label)),
        ]
        if not region.box:
            return triples
        if crop := crop_url(page, region.box, _CROP_WIDTH):
            image = self._uris.absolute(crop) if crop.startswith("/") else web_uri(crop)
            triples += [(node, SCHEMA.image, image)] if image else []
        selector, box = f"{node}-box", ",".join(str(max(number, 0)) for number in region.box)
        return [
            *triples,
            (node, OA.hasSelector, selector),
            (selector, RDF.type, OA.FragmentSelector),
            (selector, RDF.value, Literal(f"xywh={box}")),
            (selector, DCTERMS.conformsTo, _MEDIA_FRAGMENTS),
        ]


def _distinct(regions: list[Region]) -> Iterable[Region]:
    """Lines with no geometry of their own all come to the same zone or page."""
    return {(r.page, r.box): r for r in regions}.values() if len(regions) > 1 else regions
