"""The terms that the graph uses, as closed namespaces: a term that is not listed is an error.

They are declared as rdflib declares its own, but are plain strings, so that neither an ingest nor a
starting server has to import rdflib. A test looks each term up in rdflib's namespace of that name.
"""

# ruff: noqa: N815

from inspect import get_annotations
from typing import ClassVar


class Vocabulary:
    """Each annotated name becomes a term's IRI. A term with a hyphen is spelt beside it."""

    IRI: ClassVar[str]

    def __init_subclass__(cls, iri: str) -> None:
        cls.IRI = iri
        for name in get_annotations(cls):
            setattr(cls, name, iri + getattr(cls, name, name))


class CRM(Vocabulary, iri="http://www.cidoc-crm.org/cidoc-crm/"):
    E12_Production: str
    E21_Person: str
    E22_Human_Made_Object: str = "E22_Human-Made_Object"
    E31_Document: str
    E39_Actor: str
    E52_Time_Span: str = "E52_Time-Span"
    E53_Place: str
    E55_Type: str
    E65_Creation: str
    E67_Birth: str
    E69_Death: str
    E73_Information_Object: str
    E74_Group: str
    E89_Propositional_Object: str
    P2_has_type: str
    P3_has_note: str
    P4_has_time_span: str = "P4_has_time-span"
    P7_took_place_at: str
    P9_consists_of: str
    P50_has_current_keeper: str
    P67_refers_to: str
    P70_documents: str
    P74_has_current_or_former_residence: str
    P82_at_some_time_within: str
    P82a_begin_of_the_begin: str
    P82b_end_of_the_end: str
    P89_falls_within: str
    P94i_was_created_by: str
    P98i_was_born: str
    P100i_died_in: str
    P108i_was_produced_by: str
    P128_carries: str
    P128i_is_carried_by: str
    P129i_is_subject_of: str


class DCTERMS(Vocabulary, iri="http://purl.org/dc/terms/"):
    BibliographicResource: str
    abstract: str
    alternative: str
    bibliographicCitation: str
    conformsTo: str
    contributor: str
    created: str
    creator: str
    date: str
    description: str
    hasFormat: str
    identifier: str
    isPartOf: str
    issued: str
    language: str
    license: str
    publisher: str
    references: str
    relation: str
    rights: str
    source: str
    temporal: str
    title: str
    type: str


class FOAF(Vocabulary, iri="http://xmlns.com/foaf/0.1/"):
    homepage: str


class GEO(Vocabulary, iri="http://www.opengis.net/ont/geosparql#"):
    Geometry: str
    asWKT: str
    hasGeometry: str
    wktLiteral: str


class OA(Vocabulary, iri="http://www.w3.org/ns/oa#"):
    Annotation: str
    FragmentSelector: str
    SpecificResource: str
    TextQuoteSelector: str
    exact: str
    hasBody: str
    hasSelector: str
    hasSource: str
    hasTarget: str
    prefix: str
    suffix: str


class OWL(Vocabulary, iri="http://www.w3.org/2002/07/owl#"):
    sameAs: str


class RDF(Vocabulary, iri="http://www.w3.org/1999/02/22-rdf-syntax-ns#"):
    type: str
    value: str


class RDFS(Vocabulary, iri="http://www.w3.org/2000/01/rdf-schema#"):
    label: str
    seeAlso: str


class SCHEMA(Vocabulary, iri="http://schema.org/"):
    affiliation: str
    author: str
    birthDate: str
    birthPlace: str
    character: str
    deathDate: str
    deathPlace: str
    editor: str
    endDate: str
    gender: str
    hasOccupation: str
    image: str
    location: str
    locationCreated: str
    nationality: str
    pagination: str
    publisher: str
    recipient: str
    sender: str
    startDate: str
    toLocation: str


class SD(Vocabulary, iri="http://www.w3.org/ns/sparql-service-description#"):
    Dataset: str
    SPARQL11Query: str
    Service: str
    defaultDataset: str
    defaultGraph: str
    endpoint: str
    resultFormat: str
    supportedLanguage: str


class SKOS(Vocabulary, iri="http://www.w3.org/2004/02/skos/core#"):
    altLabel: str
    exactMatch: str


class VOID(Vocabulary, iri="http://rdfs.org/ns/void#"):
    Dataset: str
    dataDump: str
    entities: str
    exampleResource: str
    sparqlEndpoint: str
    uriSpace: str
    vocabulary: str


class XSD(Vocabulary, iri="http://www.w3.org/2001/XMLSchema#"):
    date: str
    gYear: str
    gYearMonth: str
    integer: str


# The site's prefixes.
NAMESPACES = {
    vocabulary.__name__.lower(): vocabulary.IRI
    for vocabulary in (CRM, DCTERMS, GEO, OA, OWL, RDF, RDFS, SCHEMA, SKOS, VOID, XSD)
}
