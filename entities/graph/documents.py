"""A document and its mentions as Turtle. Every subject is its URI, or a fragment of that."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec import msgpack

from edition.addresses.pictures import crop_url
from edition.addresses.regions import Region
from edition.models import Document, Page
from edition.source import pages
from edition.source.documents import Metadata
from edition.source.roles import Role
from entities import records
from entities.authorities import web_uri
from entities.graph.terms import Property, Uris, dates, iris, literal, literals, resource, time_span
from entities.records import Mention

_CROP_WIDTH = 1200
_CAPACITIES = {
    "addressee": "schema:recipient",
    "author": "schema:author",
    "citation": "dcterms:references",
    "destination": "schema:toLocation",
    "editor": "schema:editor",
    "origin": "schema:locationCreated",
    "sender": "schema:sender",
    "speaker": "schema:character",
}


def documents_turtle(uris: Uris, ids: Sequence[str]) -> Iterator[str]:
    canvases: dict[str, dict[int, bytes]] = defaultdict(dict)
    stored = Page.objects.filter(document__in=ids)
    for id, number, packed in stored.values_list("document", "number", "packed_canvas"):
        canvases[id][number] = bytes(packed)
    columns = ("id", "packed_metadata", "survey__packed", "survey__packed_targets")
    documents = Document.objects.filter(id__in=ids).order_by("id")
    for id, metadata, survey, targets in documents.values_list(*columns):
        writer = _Writer(uris, id, canvases[id], msgpack.decode(targets))
        mentions = msgpack.decode(survey, type=records.Survey)
        yield from writer.turtle(msgpack.decode(metadata, type=Metadata), mentions)


class _Writer:
    def __init__(
        self, uris: Uris, id: str, canvases: Mapping[int, bytes], targets: list[list[str]]
    ) -> None:
        self._uris, self._id, self._packed_canvases = uris, id, canvases
        self._uri = uris.document(id)
        self._bodies = [iris(*map(uris.entity, paths)) for paths in targets]
        self._canvases: dict[int, tuple[pages.Page, str]] = {}

    def turtle(self, metadata: Metadata, survey: records.Survey) -> Iterator[str]:
        # Each piece may be loaded apart from the others, so each names the document itself.
        prefixes = f"@prefix d: <{self._uri}> . @prefix : <{self._uri}#> .\n"
        own = [(s.predicate, [s.object]) for s in survey.listing.statements if not s.subject]
        properties = [*self._described(metadata), *self._named(survey.mentions), *own]
        yield prefixes + resource("d:", properties)
        for start in range(0, len(survey.mentions), 1000):
            yield prefixes + "".join(map(self._annotation, survey.mentions[start : start + 1000]))

    def _described(self, metadata: Metadata) -> list[Property]:
        manifest = self._uris.of("iiif:manifest", self._id) if self._packed_canvases else ""
        return [
            ("a", ["crm:E31_Document"]),
            ("rdfs:label", [literal(metadata.title)]),
            ("dcterms:title", [literal(metadata.title)]),
            ("dcterms:alternative", literals(metadata.subtitle)),
            ("dcterms:identifier", literals(self._id)),
            ("dcterms:creator", literals(*metadata.authors)),
            ("dcterms:contributor", literals(*metadata.editors)),
            ("dcterms:date", dates(metadata.date)),
            ("dcterms:language", literals(metadata.language)),
            ("dcterms:abstract", literals(metadata.summary)),
            ("dcterms:source", literals(metadata.source)),
            ("dcterms:publisher", literals(metadata.publisher)),
            ("dcterms:license", iris(web_uri(metadata.licence_url))),
            ("dcterms:rights", literals(metadata.licence)),
            ("dcterms:hasFormat", iris(manifest)),
        ]

    def _named(self, mentions: list[Mention]) -> list[Property]:
        named: dict[str, dict[str, None]] = defaultdict(dict)
        for reference, capacity in dict.fromkeys((m.reference, m.capacity) for m in mentions):
            for body in () if reference is None else self._bodies[reference]:
                named["crm:P67_refers_to"][body] = None
                if capacity:
                    named[_CAPACITIES[capacity]][body] = None
        return [(predicate, list(bodies)) for predicate, bodies in named.items()]

    def _annotation(self, mention: Mention) -> str:
        """Written out by hand, since nine triples in ten are made here."""
        node = f":mention-{mention.number + 1}"
        bodies, rest = self._body(node, mention)
        if not bodies:
            return ""
        targets, types, context = f"{node}-text", "", ""
        for number, region in enumerate(_distinct(mention.regions), 1):
            targets += f",{node}-region-{number}"
            rest += self._region(f"{node}-region-{number}", region)
        if mention.capacity:
            types += f';dcterms:type "{mention.capacity}"'
        if not mention.extents or mention.role is not Role.MAIN:
            types += f';dcterms:type "{mention.role if mention.extents else "header"}"'
        if mention.before:
            context += f";oa:prefix {literal(mention.before)}"
        if mention.after:
            context += f";oa:suffix {literal(mention.after)}"
        return (
            f"{node} a oa:Annotation;oa:hasBody {bodies};oa:hasTarget {targets}{types} .\n"
            f"{node}-text oa:hasSource d:;oa:hasSelector {node}-quote .\n"
            f"{node}-quote a oa:TextQuoteSelector;oa:exact {literal(mention.text)}{context} .\n"
            f"{rest}"
        )

    def _body(self, node: str, mention: Mention) -> tuple[str, str]:
        """And what there is to say of a body that is the mention's own."""
        if mention.reference is not None and self._bodies[mention.reference]:
            return ",".join(self._bodies[mention.reference]), ""
        if mention.dating:
            return f"{node}-time", time_span(f"{node}-time", mention.dating, mention.text)
        if mention.capacity == "citation":
            work = f"{node}-work a dcterms:BibliographicResource;rdfs:label {literal(mention.text)}"
            return f"{node}-work", f"{work} .\nd: dcterms:references {node}-work .\n"
        return "", ""

    def _region(self, node: str, region: Region) -> str:
        if region.page not in self._canvases:
            page = msgpack.decode(self._packed_canvases[region.page], type=pages.Page)
            self._canvases[region.page] = page, self._uris.of("iiif:canvas", self._id, page.key)
        page, canvas = self._canvases[region.page]
        turtle = f"{node} a oa:SpecificResource;oa:hasSource <{canvas}>"
        turtle += f";schema:pagination {literal(page.label)}"
        if not region.box:
            return f"{turtle} .\n"
        if crop := crop_url(page, region.box, _CROP_WIDTH):
            image = self._uris.absolute(crop) if crop.startswith("/") else web_uri(crop)
            turtle += f";schema:image <{image}>" if image else ""
        box = ",".join(str(max(number, 0)) for number in region.box)
        return (
            f"{turtle};oa:hasSelector {node}-box .\n"
            f'{node}-box a oa:FragmentSelector;rdf:value "xywh={box}";'
            "dcterms:conformsTo <http://www.w3.org/TR/media-frags/> .\n"
        )


def _distinct(regions: list[Region]) -> Iterable[Region]:
    """Lines with no geometry of their own all come to the same zone or page."""
    return {(region.page, region.box): region for region in regions}.values()
