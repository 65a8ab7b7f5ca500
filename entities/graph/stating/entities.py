"""An entity as triples. Every subject here is the entity's URI, or a fragment of it."""

from collections.abc import Container, Iterator
from functools import partial

from entities.authorities import identify
from entities.graph.stating.carriers import carrier_triples
from entities.graph.terms import Uris, dates, degrees, tagged, time_span
from entities.kinds import KINDS
from entities.rdf.triples import Literal, Property, Triple, iris, literals, resource
from entities.rdf.vocabularies import CRM, DCTERMS, GEO, OWL, RDF, RDFS, SCHEMA, SKOS
from entities.records import Fact, Record, is_outside

# For each event of a life: the CRM's property and class, and schema.org's date and place.
_EVENTS = {
    "birth": (CRM.P98i_was_born, CRM.E67_Birth, SCHEMA.birthDate, SCHEMA.birthPlace),
    "death": (CRM.P100i_died_in, CRM.E69_Death, SCHEMA.deathDate, SCHEMA.deathPlace),
}
# The predicate for a fact's words.
_WORDS = {
    "author": DCTERMS.creator,
    "gender": SCHEMA.gender,
    "idno": DCTERMS.identifier,
    "nationality": SCHEMA.nationality,
    "occupation": SCHEMA.hasOccupation,
    "publisher": DCTERMS.publisher,
    "sex": SCHEMA.gender,
}
_ANY, _ACTORS, _PLACE = ("", *KINDS), ("person", "org"), ("place",)
_WITHIN = ((CRM.P89_falls_within, _PLACE, _PLACE), (SCHEMA.location, ("org", "object"), _PLACE))
# For what a fact points to: each predicate, with the kinds at which it may begin and end. Where
# none fits, only the fact's own node leads there, by `dcterms:relation`.
_LINKS: dict[str, tuple[tuple[str, tuple[str, ...], tuple[str, ...]], ...]] = {
    "affiliation": ((SCHEMA.affiliation, _ACTORS, ("org",)),),
    "author": ((SCHEMA.author, ("work", "object"), _ACTORS),),
    "country": _WITHIN,
    "origPlace": ((SCHEMA.locationCreated, _ANY, _PLACE),),
    "partOf": ((DCTERMS.isPartOf, _ANY, _ANY),),
    "placeName": ((SCHEMA.location, _ANY, _PLACE),),
    "publisher": ((SCHEMA.publisher, ("work", "object"), _ACTORS),),
    "region": _WITHIN,
    "repository": ((CRM.P50_has_current_keeper, ("object",), _ACTORS),),
    "residence": ((CRM.P74_has_current_or_former_residence, _ACTORS, _PLACE),),
    "sameAs": ((SKOS.exactMatch, _ANY, _ANY),),
    "settlement": ((SCHEMA.location, _ANY, _PLACE),),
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
        (SCHEMA.image, iris(*record.pictures)),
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
        if fact.predicate:
            targets = _targets(uris, fact)
            triples += resource(uri, [(DCTERMS.relation, targets)])
            if not fact.is_inverse:
                triples += resource(uri, [(uris.resolved(fact.predicate), targets)])
        elif not fact.is_inverse:
            link, described = _fact_node(uris, f"{uri}#fact-{number}", record, fact)
            triples += resource(uri, [*_shortcuts(uris, record, fact), link])
            nodes += described
    if record.is_carrier:
        nodes += carrier_triples(uris, uri, record, partial(_targets, uris))
    return triples + nodes


def category_triples(uris: Uris, name: str) -> list[Triple]:
    uri = uris.category(name)
    return [(uri, RDF.type, CRM.E55_Type), (uri, RDFS.label, Literal(name))]


def _targets(uris: Uris, fact: Fact, kinds: Container[str] = _ANY) -> list[str]:
    return iris(*(uris.entity(t) for t in fact.targets if _kind(t, fact) in kinds))


def _kind(target: str, fact: Fact) -> str:
    """Or "" if nothing tells."""
    if not is_outside(target):
        return target.partition("/")[0]
    identifier = identify(target)
    return (identifier and identifier.authority.kind) or fact.kinds.get(target, "")


def _shortcuts(uris: Uris, record: Record, fact: Fact) -> Iterator[Property]:
    """One triple where the fact's own node takes several, so that queries can be short."""
    when = dates(fact.date.known) if fact.date else []
    if fact.name in _EVENTS and record.is_individual:
        _, _, for_date, for_place = _EVENTS[fact.name]
        yield for_date, when
        yield for_place, _targets(uris, fact, _PLACE)
    elif fact.name in _DATES:
        yield _DATES[fact.name], when
    if fact.name in _WORDS:
        yield _WORDS[fact.name], literals(fact.text)
    for predicate, subjects, objects in _LINKS.get(fact.name, ()):
        if record.kind in subjects:
            yield predicate, _targets(uris, fact, objects)


def _fact_node(uris: Uris, uri: str, record: Record, fact: Fact) -> tuple[Property, list[Triple]]:
    """All that the record says in one element, and the property that leads there."""
    properties: list[Property] = [(RDFS.label, literals(fact.text))]
    span = time_span(f"{uri}-time", fact.date) if fact.date and fact.date.place else []
    targets = _targets(uris, fact)
    if fact.name in _EVENTS and record.is_individual:
        link, rdf_class, _, _ = _EVENTS[fact.name]
        places = _targets(uris, fact, _PLACE)
        properties += [
            (RDF.type, [rdf_class]),
            (CRM.P7_took_place_at, places),
            (DCTERMS.relation, [target for target in targets if target not in places]),
            (CRM.P4_has_time_span, iris(f"{uri}-time") if span else []),
        ]
    else:
        link = CRM.P129i_is_subject_of
        properties += [
            (RDF.type, [CRM.E89_Propositional_Object]),
            (DCTERMS.type, [Literal(fact.name)]),
            (DCTERMS.relation, targets),
            (DCTERMS.temporal, iris(f"{uri}-time") if span else []),
        ]
    return (link, iris(uri)), resource(uri, properties) + span
