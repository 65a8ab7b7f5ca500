"""RDF that `xenoData` holds as text."""

import json
import socket
from xml.sax.saxutils import escape

import pytest
from pyoxigraph import RdfFormat, parse

from entities.models import Statement
from entities.rdf.vocabularies import NAMESPACES
from tests.entities.files import cast, holds, person, select, warnings
from tests.sites import ROOT

DC, OWL, RDF, RDFS, XSD = (NAMESPACES[p] for p in ("dcterms", "owl", "rdf", "rdfs", "xsd"))
CONTEXT = {"dc": DC, "owl": OWL, "rdfs": RDFS}
TURTLE = f"""# Written by the editor.
@prefix dc: <{DC}> . @prefix owl: <{OWL}> . PREFIX rdfs: <{RDFS}>
<> dc:audience "Children" .
<#a> rdfs:label "Adèle"@FR ; owl:sameAs <https://www.wikidata.org/wiki/Q7> ; dc:replaces <#b> ;
    dc:source [ dc:title "A <register>" ] .
<https://www.wikidata.org/wiki/Q7> dc:subject "Bees" ."""
JSON_LD = json.dumps(
    {
        "@context": CONTEXT,
        "@graph": [
            {"@id": "", "dc:audience": "Children"},
            {
                "@id": "#a",
                "rdfs:label": {"@value": "Adèle", "@language": "FR"},
                "owl:sameAs": {"@id": "wd:Q7", "dc:subject": "Bees"},
                "dc:replaces": {"@id": "#b"},
                "dc:source": {"dc:title": "A <register>"},
            },
        ],
    }
)
XMLNS = f'xmlns:rdf="{RDF}" xmlns:dc="{DC}" xmlns:owl="{OWL}" xmlns:rdfs="{RDFS}"'
RDF_XML = f"""<?xml version="1.0" encoding="ISO-8859-1"?><rdf:RDF {XMLNS}>
<rdf:Description rdf:about="" dc:audience="Children"/>
<rdf:Description rdf:about="#a"><rdfs:label xml:lang="FR">Adèle</rdfs:label>
<owl:sameAs rdf:resource="wd:Q7"/><dc:replaces rdf:resource="#b"/>
<dc:source dc:title="A &lt;register>"/></rdf:Description>
<rdf:Description rdf:about="wd:Q7" dc:subject="Bees"/></rdf:RDF>"""


def xeno(text, attributes=""):
    return f"<xenoData {attributes}>\n<![CDATA[{text}]]></xenoData>"


def publish(site, *xenodata):
    """The text of the first `xeno` begins on line 4."""
    header = "".join(xenodata) + cast(person("a", "A"), person("b", "B"))
    report = site.publish("<p>Text.</p>", header=header)
    assert report.refusals == []
    return report


def dumped(client):
    content = b"".join(client.get("/entities.rdf").streaming_content)
    return [quad.triple for quad in parse(content, RdfFormat.RDF_XML)]


@pytest.mark.parametrize("text", [TURTLE, JSON_LD, RDF_XML], ids=["ttl", "jsonld", "xml"])
def test_each_syntax_describes_records_the_document_and_other_things(site, text):
    assert publish(site, xeno(text)).notices == []
    assert holds(
        """<documents/test/> dcterms:audience "Children" .
        <entities/person/test/a> rdfs:label "A"; skos:altLabel "Adèle"@fr;
            owl:sameAs <http://www.wikidata.org/entity/Q7>;
            dcterms:replaces <entities/person/test/b>; dcterms:source/dcterms:title "A <register>" .
        <http://www.wikidata.org/entity/Q7> dcterms:subject "Bees" """
    )


def test_the_example_in_the_manual(site):
    manual = (ROOT / "docs/linked-data.md").read_text(encoding="utf-8")
    example = manual.split("```xml")[1].partition("```")[0]
    assert site.publish("<p>Text.</p>", header=example + cast(person("ada", "Ada"))).notices == []
    assert holds("<entities/person/test/ada> owl:sameAs <http://www.wikidata.org/entity/Q7259>")


def test_rdf_is_found_however_it_is_labelled_or_wrapped(site):
    def nt(name):
        return f'<urn:x:{name}> <{DC}title> "T" .'

    def expanded(name):
        return json.dumps([{"@id": f"urn:x:{name}", f"{DC}title": "T"}])

    report = publish(
        site,
        f"<xenoData>{escape(nt('escaped'))}<!-- and -->{escape(nt('more'))}</xenoData>",
        xeno(nt("mislabelled"), 'type="JSON-LD"'),
        xeno(expanded("expanded")),
        f'<xenoData><script type="application/ld+json">{expanded("wrapped")}</script></xenoData>',
        f'<xenoData><dc:Agent {XMLNS} rdf:about="urn:x:bare" dc:title="T"/></xenoData>',
        xeno(f'{{"@id": "urn:x:g", "@graph": {expanded("named")}}}'),
    )
    assert report.notices == []
    names = "bare escaped expanded mislabelled more named wrapped".split()
    assert select('SELECT ?s { ?s dcterms:title "T" }') == [f"urn:x:{name}" for name in names]


def test_what_is_not_rdf_is_passed_over_in_silence(site):
    report = publish(
        site,
        xeno('{"@id": "7", "@type": "letter", "url": "http://example.org/"}', 'type="json"'),
        xeno("[1, 2"),
        xeno("@book{key, title={A book}}"),
        xeno("# Notes\nbase: paper\nprefix: none"),
        xeno('<mods xmlns="http://www.loc.gov/mods/v3"><note>A note</note></mods>'),
        xeno(f"PREFIX dc: <{DC}>\nSELECT * {{ ?s dc:title ?t }}"),
        '<xenoData><dc:title xmlns:dc="urn:dc">A title</dc:title></xenoData><xenoData type="rdf"/>',
    )
    assert (report.notices, Statement.objects.count()) == ([], 0)


def test_literals_are_kept_as_written_and_nothing_is_logged(site, client, caplog):
    typed = {"-0044-03-15": "date", "0800": "gYear", "007": "integer", "1.0E0": "double"}
    typed |= {"1850-01-02T03:04:05.000Z": "dateTime", "maybe": "boolean"}
    turtle = ", ".join(f'"{text}"^^<{XSD}{name}>' for text, name in typed.items())
    values = [{"@value": text, "@type": XSD + name} for text, name in typed.items()]
    report = publish(
        site,
        xeno(f"<urn:x:t> <{DC}date> {turtle}, 0.00000010 ."),
        xeno(json.dumps({"@id": "urn:x:j", f"{DC}date": values})),
    )
    for subject, expected in (("t", typed | {"0.00000010": "decimal"}), ("j", typed)):
        objects = [t.object for t in dumped(client) if t.subject.value == f"urn:x:{subject}"]
        assert {o.value: o.datatype.value.removeprefix(XSD) for o in objects} == expected
    assert (report.notices, caplog.records) == ([], [])


def test_blank_nodes_get_the_same_names_each_time(site, client):
    text = f"<#a> <{DC}source> ( [ <{DC}title> 'One' ] _:b ) . _:b <{DC}title> 'Two' ."
    publish(site, xeno(text), xeno(JSON_LD))
    first = dumped(client)
    site.publish("<p>Other.</p>")
    publish(site, xeno(text), xeno(JSON_LD))
    assert dumped(client) == first
    assert holds("?a dcterms:source/rdf:rest/rdf:first/dcterms:title 'Two'")


@pytest.mark.parametrize(
    ("text", "attributes", "line", "cause"),
    [
        (f"@prefix dc: <{DC}> .\n\n<> dc:title 'x' ;\n  no:such 1 .", "", 7, '"no:" not bound'),
        (f"@prefix dc: <{DC}> .\n<> dc:title 'unfinished", "", 5, "Turtle: "),
        (f"@prefix dc: <{DC}> .\n<> dc:title 'no full stop'", "", 5, "Turtle: "),
        ("ex:a ex:b 1 .", 'mimeType="text/turtle"', 4, '"ex:" not bound'),
        (f"<> <{DC}x> " + "(" * 2000, "", 4, "nested too deeply"),
        ('{"@context": {},\n"a": 1,,}', "", 5, "JSON-LD: Expecting property name"),
        ('{"@context": 5}', "", 4, "a keyword has a value"),
        ('{"@context": {},\n"urn:a": 1, "urn:a": 2}', "", 5, "'urn:a' is given twice"),
        ('{"@id": "",\n"name": "Ada"}', 'type="json-ld"', 5, "'name' is not defined"),
        ('{\n"@context": "https://schema.org", "name": "A"}', "", 5, "'https://schema.org' is a"),
        (f"<rdf:RDF {XMLNS}>\n<rdf:Description>\n</rdf:RDF>", "", 6, "not well-formed XML"),
        (f"<rdf:RDF {XMLNS}>\n<dc:A rdf:about='no iri'/></rdf:RDF>", "", 5, "no iri"),
    ],
    ids=range(12),
)
def test_what_cannot_be_read_is_named_with_file_and_line(site, text, attributes, line, cause):
    (notice,) = publish(site, xeno(text, attributes)).notices
    assert (notice.concern.kind, notice.file.name, notice.line) == ("bad-rdf", "test.xml", line)
    assert cause in notice.detail


def test_a_statement_that_would_spoil_the_graph_costs_only_itself(site, client):
    turtle = f"""@prefix dc: <{DC}> . <urn:x:a> dc:title "Kept"; dc:source <http://x.org/a b>;
        <#knows> 1; <http://x.org/123> 2; <{RDF}li> 3; dc:title "\\u0001", "\\uD800", "x"@abcdefghi;
        dc:date "1"^^<year> . "Ada" dc:title "x" . <urn:{"x" * 1000}> dc:title "x" ."""
    node = {
        "@context": {"dc": DC, "page": {"@id": "dc:source", "@type": "@id"}},
        "@id": "urn:x:a",
        "@type": "Person",
        "dc:title": "Kept too",
        "page": "http://x.org/c d",
        "dc:source": {"@id": "e f"},
        "foaf:name": "Ada",
    }
    report = publish(site, xeno(turtle), xeno(json.dumps(node)))
    assert len(warnings(report, "bad-rdf")) == 14
    kept = [t.object.value for t in dumped(client) if t.subject.value.startswith("urn:")]
    assert sorted(kept) == ["Kept", "Kept too"]


def test_a_link_that_cannot_be_followed_is_a_warning(site):
    report = publish(site, xeno(f"<> <{DC}subject> <#a> .\n<#b> <{DC}source> <>, <#nobody> ."))
    assert warnings(report, "unlinked-rdf") == [f"<{DC}subject> #a", f"<{DC}source> <>"]
    assert warnings(report, "dangling-mention") == ["#nobody"]


def ways_to_fetch(address):
    """Each would put the word "fetched" into the graph, or at least ask for the address."""
    node = {"@id": "urn:x:a", "@type": "T", "p": {"word": "x"}, "word": "x"}
    contexts = [
        address,
        [{}, address],
        [[[address]]],
        {"@context": address},
        {"@version": 1.1, "@import": address},
        {"p": {"@id": "urn:p", "@context": address}},
        {"T": {"@id": "urn:T", "@context": [{"@import": address}]}},
    ]
    index = {"p": {"@id": "urn:p", "@container": "@index", "@index": "@context"}}
    documents = [
        *({"@context": context, **node} for context in contexts),
        [{"@graph": [{"urn:p": [[{"@context": address, **node}]]}]}],
        {"@context": index, "p": {address: node}},
    ]
    description = f'<rdf:Description {XMLNS} rdf:about="urn:x:a"><dc:title>&e;</dc:title>'
    doctypes = [
        f'SYSTEM "{address}.dtd"',
        f'[<!ENTITY e SYSTEM "{address}">]',
        f'[<!ENTITY % p SYSTEM "{address}.dtd"> %p;]',
    ]
    return [
        *map(json.dumps, documents),
        json.dumps({"@context": address, **node}).replace("@context", "\\u0040context"),
        *(f"<!DOCTYPE x {doctype}>{description}</rdf:Description>" for doctype in doctypes),
    ]


def test_no_context_file_or_address_is_fetched(site, client, tmp_path):
    context = tmp_path / "context"
    context.write_text('{"@context": {"word": "http://x.org/fetched"}}', encoding="utf-8")
    context.with_suffix(".dtd").write_text('<!ENTITY e "fetched">', encoding="utf-8")
    # It accepts no one, so that whoever calls is still waiting afterwards.
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/context"
        texts = [*ways_to_fetch(url), *ways_to_fetch(context.as_uri())]
        imports = f"@base <{url}> . <> <{OWL}imports> <{url}>, <{context.as_uri()}> ."
        socket.setdefaulttimeout(1)
        try:
            report = publish(site, *(xeno(text, 'type="rdf"') for text in (*texts, imports)))
        finally:
            socket.setdefaulttimeout(None)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert [notice.line for notice in report.notices] == list(range(4, 4 + len(texts)))
    assert [t for t in dumped(client) if "/fetched" in str(t) or '"fetched' in str(t)] == []
    assert Statement.objects.count() == 2
