"""Small TEI files, and ways to read what a site makes of them."""

from django.test import Client
from rdflib import Graph

from edition.models import Links, unpack_links
from entities.rdf.vocabularies import NAMESPACES
from tests.sites import tei

BASE = "http://127.0.0.1:8000/"
PREFIXES = "".join(f"PREFIX {name}: <{iri}>\n" for name, iri in NAMESPACES.items())
XINCLUDE = 'xmlns="http://www.w3.org/2001/XInclude"'


def person(id, name, more=""):
    return f'<person xml:id="{id}"><persName>{name}</persName>{more}</person>'


def register(*records):
    """A file that holds only a list."""
    return tei(f"<listPerson>{''.join(records)}</listPerson>")


def cast(*records):
    """A header's own list."""
    listed = f"<listPerson>{''.join(records)}</listPerson>"
    return f"<profileDesc><particDesc>{listed}</particDesc></profileDesc>"


def naming(*pointers):
    names = (f'<persName ref="{pointer}">Someone</persName>' for pointer in pointers)
    return f"<p>Greetings to {' and '.join(names)}.</p>"


def all_links(**conditions):
    """Each after its document's id."""
    rows = Links.objects.filter(**conditions).values_list("document", "packed")
    return [(id, link) for id, packed in rows for link in unpack_links(packed)]


def linked(document="test"):
    """Where the mentions of a document lead, in order."""
    links = sorted((link.mention, link.entity) for _, link in all_links(document=document))
    return [entity for _, entity in links]


def warnings(report, kind):
    return [n.detail for n in dict.fromkeys(report.notices) if n.concern.kind == kind]


def query(text, accept="application/sparql-results+json"):
    return Client().post("/sparql", PREFIXES + text, "application/sparql-query", HTTP_ACCEPT=accept)


def select(text):
    """The rows, with the site's base taken off its URIs. A single variable gives plain values."""
    answer = query(text).json()
    names = answer["head"]["vars"]
    rows = sorted(
        tuple(row[name]["value"].removeprefix(BASE) if name in row else "" for name in names)
        for row in answer["results"]["bindings"]
    )
    return [row[0] for row in rows] if len(names) == 1 else rows


def holds(pattern):
    return query(f"ASK {{ {pattern} }}").json()["boolean"]


def dump(suffix="nt"):
    response = Client().get(f"/entities.{suffix}")
    media_type = response["Content-Type"].partition(";")[0]
    return Graph().parse(data=b"".join(response.streaming_content), format=media_type)


def stored():
    """What the endpoint holds, as opposed to what the download has."""
    everything = query("CONSTRUCT WHERE { ?s ?p ?o }", "application/n-triples")
    return Graph().parse(data=everything.content, format="nt")
