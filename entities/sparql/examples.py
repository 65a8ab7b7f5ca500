"""The queries that the editor opens with."""

from django.utils.translation import gettext, gettext_noop

from entities.rdf.vocabularies import NAMESPACES

# By title and comment.
_QUERIES = {
    (
        gettext_noop("Most mentioned"),
        gettext_noop("The persons whom the texts name most often."),
    ): """\
SELECT ?person ?name (COUNT(*) AS ?mentions) WHERE {
  ?person a crm:E21_Person ; rdfs:label ?name .
  ?mention oa:hasBody ?person .
}
GROUP BY ?person ?name
ORDER BY DESC(?mentions)
LIMIT 20""",
    (
        gettext_noop("Places"),
        gettext_noop(
            "Places with their coordinates, and their ids at GeoNames, Wikidata and elsewhere."
        ),
    ): """\
SELECT ?place ?name ?point ?elsewhere WHERE {
  ?place geo:hasGeometry/geo:asWKT ?point ; rdfs:label ?name .
  OPTIONAL { ?place owl:sameAs ?elsewhere }
}
ORDER BY ?name
LIMIT 200""",
    (
        gettext_noop("Documents by date"),
        gettext_noop(
            "Dated documents, with the number of persons, places and things that each names."
        ),
    ): """\
SELECT ?date ?title ?document (COUNT(?entity) AS ?names) WHERE {
  ?document schema:startDate ?first ; dcterms:title ?title ; crm:P67_refers_to ?entity ;
    crm:P94i_was_created_by/crm:P4_has_time-span/rdfs:label ?date .
}
GROUP BY ?first ?date ?title ?document
ORDER BY ?first
LIMIT 200""",
    (
        gettext_noop("Documents of a period"),
        gettext_noop(
            "Documents that may be of the 19th century, whether dated to the day, the year or a"
            " range."
        ),
    ): """\
SELECT ?first ?last ?title ?document WHERE {
  ?document schema:startDate ?first ; schema:endDate ?last ; dcterms:title ?title .
  FILTER(?last >= "1801-01-01"^^xsd:date && ?first <= "1900-12-31"^^xsd:date)
}
ORDER BY ?first
LIMIT 200""",
    (
        gettext_noop("Museums and scholars"),
        gettext_noop("Which museums are named in the same documents as a scholar?"),
    ): """\
SELECT ?scholar ?museum ?title WHERE {
  ?org crm:P2_has_type/rdfs:label "museum" ; rdfs:label ?museum .
  ?document crm:P67_refers_to ?org, ?person ; dcterms:title ?title .
  ?person schema:hasOccupation "scholar" ; rdfs:label ?scholar .
}""",
    (
        gettext_noop("Where on the page"),
        gettext_noop("Mentions, each with its region of the canvas and a picture of the ink."),
    ): """\
SELECT ?name ?words ?canvas ?region ?ink WHERE {
  ?box a oa:FragmentSelector ; rdf:value ?region .
  ?target oa:hasSelector ?box ; oa:hasSource ?canvas .
  ?mention oa:hasTarget ?target ; oa:hasBody/rdfs:label ?name ;
    oa:hasTarget/oa:hasSelector/oa:exact ?words .
  OPTIONAL { ?target schema:image ?ink }
}
LIMIT 100""",
    (
        gettext_noop("Where in the work"),
        gettext_noop(
            "Mentions, each with its reference and the address to cite, if its text has numbered"
            " units."
        ),
    ): """\
SELECT ?name ?title ?reference ?address WHERE {
  ?mention oa:hasBody/rdfs:label ?name ; oa:hasTarget ?words .
  ?words oa:hasSource/dcterms:title ?title .
  OPTIONAL { ?words dcterms:bibliographicCitation ?reference ; dcterms:isPartOf ?address }
}
LIMIT 100""",
}


def _with_prefixes(query: str) -> str:
    used = (f"PREFIX {name}: <{iri}>\n" for name, iri in NAMESPACES.items() if f"{name}:" in query)
    return f"{''.join(used)}\n{query}"


def examples() -> dict[str, str]:
    """By their titles, in the reader's language."""
    return {
        gettext(title): _with_prefixes(f"# {gettext(comment)}\n{query}")
        for (title, comment), query in _QUERIES.items()
    }
