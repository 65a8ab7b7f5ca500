"""The graph's description of itself, in VoID, and the endpoint's."""

from django.conf import settings
from msgspec import Struct, msgpack

from edition.models import Document
from entities.authorities import web_uri
from entities.graph.formats import FORMATS
from entities.graph.terms import NAMESPACES, Uris, iris, literals, resource
from entities.models import Entity

_RESULT_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "JSON-LD", "N-Triples", "RDF_XML"),
)


class _Terms(Struct):
    """Of a document's metadata, only this is decoded."""

    licence: str = ""
    licence_url: str = ""


def dataset_turtle(uris: Uris) -> str:
    licences, rights = _licences()
    vocabularies = (NAMESPACES[prefix] for prefix in ("crm", "dcterms", "geo", "oa", "schema"))

    example = Entity.objects.order_by("path").values_list("path", flat=True)[:1]
    return resource(
        f"<{uris.dataset}>",
        [
            ("a", ["void:Dataset"]),
            ("dcterms:title", literals(settings.SITE.title)),
            ("dcterms:description", literals(settings.SITE.introduction)),
            ("dcterms:license", iris(*licences)),
            ("dcterms:rights", literals(*rights)),
            ("dcterms:conformsTo", iris(f"{uris.registers}shapes.ttl")),
            ("<http://xmlns.com/foaf/0.1/homepage>", iris(uris.base)),
            ("void:sparqlEndpoint", iris(uris.endpoint)),
            ("void:dataDump", iris(*(f"{uris.base}entities.{suffix}" for suffix in FORMATS))),
            ("void:uriSpace", literals(uris.registers)),
            ("void:vocabulary", iris(*vocabularies)),
            ("void:entities", [str(Entity.objects.count())]),
            ("void:exampleResource", iris(*map(uris.entity, example))),
        ],
    )


def service_turtle(uris: Uris) -> str:
    """The endpoint's description of itself."""
    endpoint = iris(uris.endpoint)
    formats = (f"<http://www.w3.org/ns/formats/{name}>" for name in _RESULT_FORMATS)
    service = resource(
        endpoint[0],
        [
            ("a", ["sd:Service"]),
            ("sd:endpoint", endpoint),
            ("sd:supportedLanguage", ["sd:SPARQL11Query"]),
            ("sd:resultFormat", list(formats)),
            ("sd:defaultDataset", [f"[a sd:Dataset; sd:defaultGraph <{uris.dataset}>]"]),
        ],
    )
    prefix = "@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .\n"
    return prefix + service + dataset_turtle(uris)


def _licences() -> tuple[list[str], list[str]]:
    """The site's, or else the documents' own: by address, or in words where they have none."""
    if settings.SITE.licence:
        return [web_uri(settings.SITE.licence)], []
    decode = msgpack.Decoder(_Terms).decode
    stated = list(map(decode, Document.objects.values_list("packed_metadata", flat=True)))
    addresses = {terms.licence_url for terms in stated}
    words = {terms.licence for terms in stated if not terms.licence_url}
    return sorted(map(web_uri, addresses)), sorted(words)
