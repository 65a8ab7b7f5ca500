"""The graph's description of itself, in VoID, and the endpoint's."""

from django.conf import settings

from edition.static_copy.state import static_copy
from entities.authorities import web_uri
from entities.graph.formats import FORMATS
from entities.graph.stating.licences import stated_licences
from entities.graph.terms import Uris
from entities.models import Entity
from entities.rdf.triples import BlankNode, Literal, Triple, iris, literals, resource
from entities.rdf.vocabularies import CRM, DCTERMS, FOAF, GEO, OA, RDF, SCHEMA, SD, VOID, XSD

_RESULT_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "JSON-LD", "N-Triples", "RDF_XML"),
)


def dataset_triples(uris: Uris) -> list[Triple]:
    licences, rights = _licences()
    example = Entity.objects.order_by("path").values_list("path", flat=True)[:1]
    return resource(
        uris.dataset,
        [
            (RDF.type, [VOID.Dataset]),
            (DCTERMS.title, literals(settings.SITE.title)),
            (DCTERMS.description, literals(settings.SITE.introduction)),
            (DCTERMS.license, iris(*licences)),
            (DCTERMS.rights, literals(*rights)),
            (DCTERMS.conformsTo, iris(f"{uris.registers}shapes.ttl")),
            (FOAF.homepage, iris(uris.base)),
            (VOID.sparqlEndpoint, [] if static_copy() else iris(uris.endpoint)),
            (VOID.dataDump, iris(*(f"{uris.base}entities.{suffix}" for suffix in FORMATS))),
            (VOID.uriSpace, literals(uris.registers)),
            (VOID.vocabulary, [CRM.IRI, DCTERMS.IRI, GEO.IRI, OA.IRI, SCHEMA.IRI]),
            (VOID.entities, [Literal(str(Entity.objects.count()), XSD.integer)]),
            (VOID.exampleResource, iris(*map(uris.entity, example))),
        ],
    )


def service_triples(uris: Uris) -> list[Triple]:
    """The endpoint's description of itself."""
    formats = [f"http://www.w3.org/ns/formats/{name}" for name in _RESULT_FORMATS]
    default = BlankNode("default")
    service = resource(
        uris.endpoint,
        [
            (RDF.type, [SD.Service]),
            (SD.endpoint, [uris.endpoint]),
            (SD.supportedLanguage, [SD.SPARQL11Query]),
            (SD.resultFormat, formats),
            (SD.defaultDataset, [default]),
        ],
    )
    service += [(default, RDF.type, SD.Dataset), (default, SD.defaultGraph, uris.dataset)]
    return service + dataset_triples(uris)


def _licences() -> tuple[list[str], list[str]]:
    """The site's, or else the documents' own."""
    if settings.SITE.licence:
        return [web_uri(settings.SITE.licence)], []
    return stated_licences()
