"""What the CRM says of a manuscript or a stone besides what it does of any object."""

from collections.abc import Callable, Iterator

from edition.source.dates.labels import label
from entities.graph.terms import Uris, time_span
from entities.rdf.triples import Literal, Triple, resource
from entities.rdf.vocabularies import CRM, RDF, RDFS
from entities.records import Fact, Record

# The URIs of those of a fact's targets that are of some kinds.
Targets = Callable[[Fact, tuple[str, ...]], list[str]]


def carrier_triples(uris: Uris, uri: str, record: Record, targets: Targets) -> Iterator[Triple]:
    def facts(name: str) -> list[Fact]:
        return [fact for fact in record.facts if fact.name == name and not fact.is_inverse]

    yield from ((uri, CRM.P128_carries, uris.document(id)) for id in record.carries)
    keepers = facts("repository")
    # One that has a record is linked as the keeper of any object is.
    if keepers and keepers[0].text and not any(targets(k, ("person", "org")) for k in keepers):
        yield uri, CRM.P50_has_current_keeper, f"{uri}#keeper"
        yield from _named(f"{uri}#keeper", CRM.E39_Actor, keepers[0].text)
    production = f"{uri}#production"
    whole = list(_made(production, facts("origDate"), facts("origPlace"), targets))
    for number, fact in enumerate((*facts("partDate"), *facts("partPlace")), 1):
        node, is_date = f"{production}-{number}", fact.name == "partDate"
        if part := list(_made(node, [fact] * is_date, [fact] * (not is_date), targets)):
            whole += [(production, CRM.P9_consists_of, node), (node, RDF.type, CRM.E12_Production)]
            whole += part
    if whole:
        yield uri, CRM.P108i_was_produced_by, production
        yield production, RDF.type, CRM.E12_Production
        yield from whole


def _made(event: str, dates: list[Fact], places: list[Fact], targets: Targets) -> Iterator[Triple]:
    """Alternatives, disagreements and doubts stay among the object's facts, and are not stated."""
    known = {(d.first, d.last): d for fact in dates if (d := fact.date) and d.place}
    if len(known) == 1:
        (date,) = known.values()
        yield event, CRM.P4_has_time_span, f"{event}-time"
        yield from time_span(f"{event}-time", date, label(date))
    linked = {tuple(targets(place, ("place",))) or place.text for place in places}
    if len(linked) != 1 or any("?" in place.text for place in places):
        return
    if isinstance(place := linked.pop(), tuple):
        yield from ((event, CRM.P7_took_place_at, each) for each in place)
    elif place:
        yield event, CRM.P7_took_place_at, f"{event}-place"
        yield from _named(f"{event}-place", CRM.E53_Place, place)


def _named(node: str, rdf_class: str, name: str) -> list[Triple]:
    return resource(node, [(RDF.type, [rdf_class]), (RDFS.label, [Literal(name)])])
