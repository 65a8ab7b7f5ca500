"""Manuscripts and stones, in the registers and the graph."""

import pyshacl
from rdflib import Graph, URIRef

from bifolium.ingest.removing import remove
from entities.models import Entity
from entities.rdf.vocabularies import CRM
from tests.entities.files import cast, dump, holds, person, select
from tests.manuscripts import HERBAL, LEAVES, SHELFMARK, described, manuscript
from tests.sites import tei

TEXT = "<p>Sage.</p>"
CARRIED = "SELECT ?name ?d { ?o crm:P128_carries/dcterms:identifier ?d; rdfs:label ?name }"
LETTER = "<profileDesc><correspDesc><p>To Ada.</p></correspDesc></profileDesc>"


def publish(site, **files):
    for name, file in files.items():
        site.write(f"{name}.xml", file)
    site.ingest()
    return list(Entity.objects.filter(kind="object").order_by("path"))


def origin(content):
    return manuscript(f"<history><origin>{content}</origin></history>")


def test_a_manuscript_has_its_keeper_origin_and_date(site, client):
    publish(site, herbal=described(HERBAL, LEAVES), record=described(manuscript()))
    assert holds(
        """<documents/herbal/> crm:P128i_is_carried_by ?o .
        ?o a crm:E22_Human-Made_Object; crm:P128_carries <documents/herbal/>;
            dcterms:identifier "MS 7"; skos:altLabel "B.2"; crm:P2_has_type/rdfs:label "codex";
            crm:P50_has_current_keeper [ a crm:E39_Actor; rdfs:label "Minster Library" ];
            crm:P108i_was_produced_by [ crm:P7_took_place_at [ a crm:E53_Place; rdfs:label "Ely" ];
                crm:P4_has_time-span/schema:endDate "1410-12-31"^^xsd:date ]"""
    )
    assert select("SELECT ?d { ?d crm:P70_documents [] }") == ["documents/record/"]
    assert select(CARRIED) == [("Wrenfield, Minster Library, MS 7", "herbal")]
    graph, shapes = dump(), Graph().parse(data=client.get("/entities/shapes.ttl").text)
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    assert conforms, text
    graph.remove((None, URIRef(CRM.P128_carries), None))
    assert not pyshacl.validate(graph, shacl_graph=shapes)[0]


def test_the_register_and_the_document_lead_to_each_other(site, client):
    (herbal,) = publish(site, herbal=described(HERBAL, LEAVES))
    assert herbal.get_absolute_url() in client.get("/documents/herbal/").text
    assert herbal.get_absolute_url() in client.get("/entities/object/?q=wrenfield+herbal").text
    page = client.get(herbal.get_absolute_url()).text
    assert all(each in page for each in ("Kept by", "Ely", "1385–1410", "/documents/herbal/"))


def test_only_the_same_full_identifier_is_the_same_object(site):
    def source(old, new, n=0):
        description = manuscript("<history>Old.</history>", SHELFMARK.replace(old, new))
        return described(description, f"<p>Leaf {n}.</p>")

    objects = publish(
        site,
        a=described(manuscript(), TEXT),
        b=source("MS 7", "Ms.  7"),
        starred=source("MS 7", "MS 7*"),
        elsewhere=source("Wrenfield", "Tolby"),
        **{f"unnumbered{n}": source("MS 7", "ohne Signatur", n) for n in (1, 2)},
        **{f"unkept{n}": source("Minster Library", "", n) for n in (1, 2)},
    )
    assert sorted(each.record.carries for each in objects) == [
        ["a", "b"], ["elsewhere"], ["starred"], ["unkept1"], ["unkept2"], ["unnumbered1"],
        ["unnumbered2"],
    ]  # fmt: skip
    (shared,) = (each.path for each in objects if len(each.record.carries) == 2)
    remove(["a"])
    assert Entity.objects.get(path=shared).record.carries == ["b"]
    remove(["b"])
    assert not Entity.objects.filter(path=shared).exists()


def test_the_bare_shelfmark_of_a_letter_or_in_an_archive_names_no_object(site):
    archived = manuscript("<physDesc><p>Autograph.</p></physDesc>").replace("Library", "Archives")
    witnesses = f"<listWit><witness>{HERBAL}</witness><witness/></listWit>"
    assert not publish(
        site,
        letter=described(manuscript(), TEXT, header=LETTER),
        paper=described(archived, TEXT),
        collated=described(witnesses, TEXT),
    )
    assert publish(site, letter=described(HERBAL, TEXT, header=LETTER))


def test_facts_lead_to_records_and_other_mentions_keep_their_numbers(site):
    places = "<listPlace><place xml:id='ely'><placeName>Ely</placeName></place></listPlace>"
    source = origin("<origPlace ref='#ely'>Elig</origPlace>")
    source = source.replace("<repository>", "<repository ref='#minster'>")
    keepers = "<listOrg><org xml:id='minster'><orgName>Minster</orgName></org></listOrg>"
    publish(
        site, book=described(source, "<p><rs ref='#ely'>There</rs></p>"), z=tei(places + keepers)
    )
    pattern = "?o crm:P50_has_current_keeper ?k; crm:P108i_was_produced_by/crm:P7_took_place_at ?p"
    assert select(f"SELECT ?k ?p {{ {pattern} }}") == [
        ("entities/org/minster", "entities/place/ely")
    ]
    assert select("SELECT ?m { ?m oa:hasBody/rdfs:label 'Ely' }") == [
        "documents/book/#mention-1",
        "documents/book/#mention-2",
    ]


def test_what_is_doubted_or_holds_only_for_a_part_is_not_stated_of_the_whole(site):
    part = "<msPart><history><origin><origDate when='1300'/></origin></history></msPart>"
    either = origin("<origPlace>Ely</origPlace> or <origPlace>Tolby</origPlace>")
    doubted = origin("<origPlace cert='low'>Ely</origPlace>").replace("MS 7", "MS 8")
    publish(
        site, a=described(either.replace("</msDesc>", f"{part}</msDesc>")), b=described(doubted)
    )
    assert not holds("?o crm:P108i_was_produced_by/(crm:P7_took_place_at|crm:P4_has_time-span) []")
    assert holds("?o crm:P108i_was_produced_by/crm:P9_consists_of/crm:P4_has_time-span []")


def test_the_records_beside_a_description_stay_a_shared_list(site):
    publish(site, record=described(HERBAL, header=cast(person("odo", "Odo"))))
    assert Entity.objects.filter(path="person/odo").exists()


def test_each_inscription_of_campa_has_its_stone(site, shared):
    site.ingest(shared / "editions/epidoc-campa")
    stones = select(CARRIED)
    assert len(stones) == Entity.objects.filter(kind="object").count() == 4
    assert ("Rock at Po Klong Garai (C. 13), 972 Śaka", "dharma_inscic00013") in stones
