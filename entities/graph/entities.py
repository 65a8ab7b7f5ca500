"""An entity as Turtle. Every subject here is the entity's URI, or a fragment of it."""

from collections.abc import Iterator

from entities.graph.terms import (
    Property,
    Uris,
    dates,
    degrees,
    iris,
    literal,
    literals,
    resource,
    tagged,
    time_span,
)
from entities.kinds import KINDS
from entities.records import Fact, Record

# For each event of a life: the CRM's property and class, and schema.org's word.
_EVENTS = {
    "birth": ("crm:P98i_was_born", "crm:E67_Birth", "birth"),
    "death": ("crm:P100i_died_in", "crm:E69_Death", "death"),
}
# The predicate for a fact's words, and the one for the entities that it points to.
_PREDICATES = {
    "affiliation": ("", "schema:affiliation"),
    "author": ("dcterms:creator", "schema:author"),
    "country": ("", "crm:P89_falls_within"),
    "gender": ("schema:gender", ""),
    "idno": ("dcterms:identifier", ""),
    "nationality": ("schema:nationality", ""),
    "occupation": ("schema:hasOccupation", ""),
    "origPlace": ("", "schema:locationCreated"),
    "partOf": ("", "dcterms:isPartOf"),
    "placeName": ("", "schema:location"),
    "publisher": ("dcterms:publisher", "schema:publisher"),
    "region": ("", "crm:P89_falls_within"),
    "repository": ("", "crm:P50_has_current_keeper"),
    "residence": ("", "crm:P74_has_current_or_former_residence"),
    "sameAs": ("", "skos:exactMatch"),
    "settlement": ("", "schema:location"),
    "sex": ("schema:gender", ""),
}
_DATES = {"date": "dcterms:date", "origDate": "dcterms:created"}


def entity_turtle(uris: Uris, path: str, record: Record) -> str:
    uri = uris.entity(path)
    variants = (name for name in record.names if name.language or name.text != record.label)
    properties: list[Property] = [
        # The CRM's person is one human being.
        ("a", ["crm:E74_Group" if record.is_group else KINDS[record.kind].rdf_class]),
        ("rdfs:label", [literal(record.label)]),
        ("skos:altLabel", list(map(tagged, variants))),
        ("crm:P2_has_type", iris(uris.category(record.category)) if record.category else []),
        ("crm:P3_has_note", literals("\n".join(record.notes))),
        ("owl:sameAs", iris(*record.authorities)),
        ("rdfs:seeAlso", iris(*record.links)),
        *((statement.predicate, [statement.object]) for statement in record.statements),
    ]
    parts = []
    if record.point:
        latitude, longitude = map(degrees, record.point)
        wkt = f'"POINT({longitude} {latitude})"^^geo:wktLiteral'
        properties.append(("geo:hasGeometry", [f"<{uri}#point>"]))
        parts.append(f"<{uri}#point> a geo:Geometry; geo:asWKT {wkt} .\n")
    for number, fact in enumerate(record.facts, 1):
        targets = iris(*map(uris.entity, fact.targets))
        if fact.predicate:
            properties.append(("dcterms:relation", targets))
            properties.append((f"<{fact.predicate}>", [] if fact.is_inverse else targets))
        elif not fact.is_inverse:
            properties += _shortcuts(fact, targets)
            link, turtle = _fact_node(f"{uri}#fact-{number}", fact, targets)
            properties.append(link)
            parts.append(turtle)
    return resource(f"<{uri}>", properties) + "".join(parts)


def category_turtle(uris: Uris, name: str) -> str:
    return f"<{uris.category(name)}> a crm:E55_Type; rdfs:label {literal(name)} .\n"


def _shortcuts(fact: Fact, targets: list[str]) -> Iterator[Property]:
    """One triple where the fact's own node takes several, so that queries can be short."""
    when = dates(fact.dating.when) if fact.dating else []
    if fact.name in _EVENTS:
        yield f"schema:{_EVENTS[fact.name][2]}Date", when
        yield f"schema:{_EVENTS[fact.name][2]}Place", targets
    elif fact.name in _DATES:
        yield _DATES[fact.name], when
    for_words, for_targets = _PREDICATES.get(fact.name, ("", ""))
    yield for_words, literals(fact.text) if for_words else []
    yield for_targets, targets if for_targets else []


def _fact_node(uri: str, fact: Fact, targets: list[str]) -> tuple[Property, str]:
    """All that the record says in one element, and the property that leads there."""
    properties: list[Property] = [("rdfs:label", literals(fact.text))]
    if fact.name in _EVENTS:
        link, rdf_class, _ = _EVENTS[fact.name]
        properties += [("a", [rdf_class]), ("crm:P7_took_place_at", targets)]
        properties.append(("crm:P4_has_time-span", iris(f"{uri}-time") if fact.dating else []))
    else:
        link = "crm:P129i_is_subject_of"
        properties += [
            ("a", ["crm:E89_Propositional_Object"]),
            ("dcterms:type", [literal(fact.name)]),
            ("dcterms:relation", targets),
            ("dcterms:temporal", iris(f"{uri}-time") if fact.dating else []),
        ]
    span = time_span(f"<{uri}-time>", fact.dating) if fact.dating else ""
    return (link, iris(uri)), resource(f"<{uri}>", properties) + span
