"""An entity as triples. Every subject here is the entity's URI, or a fragment of it."""

from collections.abc import Iterator

from entities.graph.terms import Uris, dates, degrees, tagged, time_span
from entities.kinds import KINDS
from entities.rdf.triples import Literal, Property, Triple, iris, literals, resource
from entities.rdf.vocabularies import CRM, DCTERMS, GEO, OWL, RDF, RDFS, SCHEMA, SKOS
from entities.records import Fact, Record

# For each event of a life: the CRM's property and class, and schema.org's date and place.
_EVENTS = {
    "birth": (CRM.P98i_was_born, CRM.E67_Birth, SCHEMA.birthDate, SCHEMA.birthPlace),
    "death": (CRM.P100i_died_in, CRM.E69_Death, SCHEMA.deathDate, SCHEMA.deathPlace),
}
# The predicate for a fact's words, and the one for the entities that it points to.
_PREDICATES = {
    "affiliation": ("", SCHEMA.affiliation),
    "author": (DCTERMS.creator, SCHEMA.author),
    "country": ("", CRM.P89_falls_within),
    "gender": (SCHEMA.gender, ""),
    "idno": (DCTERMS.identifier, ""),
    "nationality": (SCHEMA.nationality, ""),
    "occupation": (SCHEMA.hasOccupation, ""),
    "origPlace": ("", SCHEMA.locationCreated),
    "partOf": ("", DCTERMS.isPartOf),
    "placeName": ("", SCHEMA.location),
    "publisher": (DCTERMS.publisher, SCHEMA.publisher),
    "region": ("", CRM.P89_falls_within),
    "repository": ("", CRM.P50_has_current_keeper),
    "residence": ("", CRM.P74_has_current_or_former_residence),
    "sameAs": ("", SKOS.exactMatch),
    "settlement": ("", SCHEMA.location),
    "sex": (SCHEMA.gender, ""),
}
_DATES = {"date": DCTERMS.date, "origDate": DCTERMS.created}


def entity_triples(uris: Uris, path: str, record: Record) -> list[Triple]:
    uri = uris.entity(path)
    variants = (name for name in record.names if name.language or name.text != record.label)
    properties: list[Property] = [
        # The CRM's person is one human being.
        (RDF.type, [CRM.E74_Group if record.is_group else KINDS[record.kind].rdf_class]),
        (RDFS.label, [Literal(record.label)]),
        (SKOS.altLabel, list(map(tagged, variants))),
        (CRM.P2_has_type, iris(uris.category(record.category)) if record.category else []),
        (CRM.P3_has_note, literals("\n".join(record.notes))),
        (OWL.sameAs, iris(*record.authorities)),
        (RDFS.seeAlso, iris(*record.links)),
    ]
    triples = resource(uri, properties)
    triples += [uris.stated(uri, s.predicate, s.object) for s in record.statements]
    nodes: list[Triple] = []
    if record.point:
        latitude, longitude = map(degrees, record.point)
        point, wkt = f"{uri}#point", Literal(f"POINT({longitude} {latitude})", GEO.wktLiteral)
        triples.append((uri, GEO.hasGeometry, point))
        nodes += [(point, RDF.type, GEO.Geometry), (point, GEO.asWKT, wkt)]
    for number, fact in enumerate(record.facts, 1):
        targets = iris(*map(uris.entity, fact.targets))
        if fact.predicate:
            triples += resource(uri, [(DCTERMS.relation, targets)])
            if not fact.is_inverse:
                triples += resource(uri, [(uris.resolved(fact.predicate), targets)])
        elif not fact.is_inverse:
            link, described = _fact_node(f"{uri}#fact-{number}", fact, targets)
            triples += resource(uri, [*_shortcuts(fact, targets), link])
            nodes += described
    return triples + nodes


def category_triples(uris: Uris, name: str) -> list[Triple]:
    uri = uris.category(name)
    return [(uri, RDF.type, CRM.E55_Type), (uri, RDFS.label, Literal(name))]


def _shortcuts(fact: Fact, targets: list[str]) -> Iterator[Property]:
    """One triple where the fact's own node takes several, so that queries can be short."""
    when = dates(fact.date.known) if fact.date else []
    if fact.name in _EVENTS:
        _, _, for_date, for_place = _EVENTS[fact.name]
        yield for_date, when
        yield for_place, targets
    elif fact.name in _DATES:
        yield _DATES[fact.name], when
    for_words, for_targets = _PREDICATES.get(fact.name, ("", ""))
    yield for_words, literals(fact.text) if for_words else []
    yield for_targets, targets if for_targets else []


def _fact_node(uri: str, fact: Fact, targets: list[str]) -> tuple[Property, list[Triple]]:
    """All that the record says in one element, and the property that leads there."""
    properties: list[Property] = [(RDFS.label, literals(fact.text))]
    span = time_span(f"{uri}-time", fact.date) if fact.date and fact.date.place else []
    if fact.name in _EVENTS:
        link, rdf_class, _, _ = _EVENTS[fact.name]
        properties += [(RDF.type, [rdf_class]), (CRM.P7_took_place_at, targets)]
        properties.append((CRM.P4_has_time_span, iris(f"{uri}-time") if span else []))
    else:
        link = CRM.P129i_is_subject_of
        properties += [
            (RDF.type, [CRM.E89_Propositional_Object]),
            (DCTERMS.type, [Literal(fact.name)]),
            (DCTERMS.relation, targets),
            (DCTERMS.temporal, iris(f"{uri}-time") if span else []),
        ]
    return (link, iris(uri)), resource(uri, properties) + span
