"""What counts as a mention, and what the graph says of it."""

from tests.edition.formats import pagefiles
from tests.entities.files import (
    all_links,
    cast,
    holds,
    linked,
    naming,
    person,
    register,
    select,
    warnings,
)
from tests.sites import SAMPLE

TWO = cast(person("a", "Ada"), person("b", "Ben"))
QUOTED = "oa:hasTarget/oa:hasSelector/oa:exact"


def test_mentions_may_nest_use_keys_and_have_several_targets(site):
    body = '<p><rs ref="#a #b">The aunt of <name key="b">Ben</name>, and he</rs>.</p>'
    site.publish(body, header=TWO)
    assert linked() == ["person/test/a", "person/test/b", "person/test/b"]
    assert select(f"SELECT ?q {{ ?m oa:hasBody <entities/person/test/b>; {QUOTED} ?q }}") == [
        "Ben",
        "The aunt of Ben, and he",
    ]


def test_a_quote_has_the_words_around_it(site):
    site.publish(naming("#a", "#b"), header=TWO)
    assert holds('?q oa:prefix "Greetings to "; oa:exact "Someone"; oa:suffix " and Someone."')


def test_a_mention_over_a_page_break_has_a_region_on_each_canvas(site):
    pages = "".join(
        f"""<surface xml:id="s{n}" lrx="900" lry="900"><zone type="MainZone">
        <zone xml:id="l{n}" type="DefaultLine" ulx="{n}" uly="2" lrx="{n + 30}" lry="42"/>
        </zone></surface>"""
        for n in (1, 2)
    )
    body = """<pb facs="#s1"/><p><lb facs="#l1"/>To <persName ref="#a">Ada
        <pb facs="#s2"/><lb facs="#l2"/>Marsh</persName></p>"""
    site.publish(body, header=TWO, pages=f"<facsimile>{pages}</facsimile>")
    assert len(all_links()) == 2
    assert select(
        f"""SELECT ?canvas ?box {{ ?m {QUOTED} "Ada Marsh";
        oa:hasTarget [ oa:hasSource ?canvas; oa:hasSelector/rdf:value ?box ] }}"""
    ) == [("iiif/test/canvas/s1", "xywh=1,2,30,40"), ("iiif/test/canvas/s2", "xywh=2,2,30,40")]


def test_speakers_are_found_in_the_list_of_persons_or_in_the_cast_list(site):
    site.publish(
        """<castList><castItem><role xml:id="c">Clown</role></castItem></castList>
        <sp who="#a"><speaker>ADA.</speaker><p>Hush.</p></sp><sp who="#c"><p>No.</p></sp>""",
        header=TWO,
    )
    assert linked() == ["person/test/a", "person/test/c"]
    assert select("SELECT ?name { ?play schema:character/rdfs:label ?name }") == ["Ada", "Clown"]


def test_correspondents_are_mentioned_once_though_the_title_repeats_them(site):
    site.ingest(site.write("list.xml", register(person("a", "Ada"), person("b", "Ben"))))
    site.publish(
        "<p>Come soon.</p>",
        title='<rs ref="#a">Ada</rs> to Ben',
        header="""<profileDesc><correspDesc><correspAction type="sent"><persName ref="#a"/>
        <date when="1850"/></correspAction><correspAction type="received">
        <persName ref="#b">Ben</persName></correspAction></correspDesc></profileDesc>""",
    )
    assert holds(
        """<documents/test/> schema:sender <entities/person/a>; dcterms:date "1850"^^xsd:gYear;
        schema:recipient <entities/person/b>"""
    )
    assert len(select("SELECT ?m { ?m a oa:Annotation }")) == 2


def test_dates_and_citations(site):
    site.publish(
        """<p>In <date when="1850-06">June</date>: <bibl source="#w">Annals 3</bibl>,
        <bibl><ptr target="#w"/>ibid.</bibl>, <bibl>A lost book</bibl>.</p>
        <listBibl><bibl xml:id="w"><title>Annals</title></bibl></listBibl>"""
    )
    assert linked() == ["work/test/w"] * 2
    assert holds('?m oa:hasBody/crm:P82_at_some_time_within "1850-06"^^xsd:gYearMonth')
    cited = select("SELECT ?title { ?d dcterms:references/rdfs:label ?title }")
    assert cited == ["A lost book", "Annals"]


def test_prefixes_lead_to_lists_and_to_authorities(site):
    site.ingest(site.write("people.xml", register(person("p-1", "Ada"))))
    report = site.publish(
        naming("psn:1", "db:7 v:12", "slow:" + "a" * 60 + "!"),
        header=r"""<encodingDesc><listPrefixDef>
        <prefixDef ident="psn" matchPattern="(\d+)" replacementPattern="../people.xml#p-$1"/>
        <prefixDef ident="v" matchPattern="(.+)" replacementPattern="https://viaf.org/viaf/$1"/>
        <prefixDef ident="slow" matchPattern="(a|aa)+(" replacementPattern="#$1"/>
        </listPrefixDef></encodingDesc>""",
    )
    assert linked() == ["person/p-1", "person/viaf:12"]
    assert len(warnings(report, "bad-prefix")) == len(warnings(report, "dangling-mention")) == 1


def test_a_name_with_only_an_outside_id_has_a_page_until_a_record_claims_it(site, client):
    site.publish(naming("https://viaf.org/viaf/12/ wd:Q5"))
    assert holds(
        """?m oa:hasBody [ a crm:E21_Person; rdfs:label "Someone";
        owl:sameAs <http://viaf.org/viaf/12>, <http://www.wikidata.org/entity/Q5> ]"""
    )
    assert client.get("/entities/person/wikidata:Q5").status_code == 200
    site.ingest(site.write("list.xml", register(person("a", "Ada", "<idno>wd:Q5</idno>"))))
    assert linked() == ["person/a"]
    assert client.get("/entities/person/wikidata:Q5").url == "/entities/person/a"


def test_corresp_that_ties_a_name_to_its_zone_is_no_pointer_to_a_record(site):
    zone = '<facsimile><surface><zone xml:id="z" lrx="9" lry="9"/></surface></facsimile>'
    report = site.publish('<p><persName corresp="#z">Ada</persName></p>', pages=zone)
    assert warnings(report, "dangling-mention") == []


def test_every_pointer_of_the_sample_resolves(site):
    report = site.ingest(SAMPLE)
    assert warnings(report, "dangling-mention") == []
    assert "place/padua" in linked("photograph")


def test_a_speech_may_point_to_an_item_of_the_cast_list(site):
    site.publish(
        """<castList><castItem xml:id="a"><role>Ada</role><roleDesc>a printer</roleDesc></castItem>
        <castItem><role xml:id="b"><hi>Ben</hi></role></castItem></castList>
        <sp who="#a #b"><speaker>Both</speaker><l>Hush.</l></sp>"""
    )
    assert select("SELECT ?name { ?mention oa:hasBody/rdfs:label ?name }") == ["Ada", "Ben"]


def test_codes_and_pointers_to_other_things_than_entities_do_not_dangle(site):
    facts = '<nationality key="FR"/><faith key="prot"/><occupation ref="#trade">Smith</occupation>'
    report = site.publish(
        """<listEvent><event xml:id="fair"><label>The fair</label></event></listEvent>
        <p>At <rs ref="#fair">the fair</rs> in <country key="FR">France</country>, with
        <persName key="AB">Ann</persName> of <placeName key="ely">Ely</placeName>.</p>""",
        header=cast(person("p", "P", facts)),
    )
    assert warnings(report, "dangling-mention") == ["AB", "ely"]


def test_lines_without_geometry_give_a_mention_one_region_on_their_page(site):
    body = '<pb/><p><lb/><persName ref="#p">Ada <lb/>Marsh</persName></p>'
    site.publish(body, header=cast(person("p", "P")))
    assert len(select("SELECT ?region { ?region a oa:SpecificResource }")) == 1


def test_a_key_counts_where_the_ref_beside_it_leads_to_no_record(site):
    report = site.publish(
        """<p><persName ref="viaf:1" key="a">A</persName> <persName ref="#b" key="a">B</persName>
        <persName ref="viaf:2" key="Cole, Cy">C</persName></p>""",
        header=cast(person("a", "A"), person("b", "B")),
    )
    assert linked() == ["person/test/a", "person/test/b", "person/viaf:2"]
    assert warnings(report, "dangling-mention") == []


def test_a_name_that_dangles_in_a_page_file_is_reported_with_that_file_and_line(site):
    for name, tags in (("f1", ""), ("f2", pagefiles.tag("person", 3, 3, key="ada"))):
        line = "\n\n" + pagefiles.line(f"to Ada, {name}", custom=tags)
        file = site.write(f"{name}.xml", pagefiles.page(pagefiles.region("", (0, 0, 99, 99), line)))
    notices = [n for n in site.ingest().notices if n.concern.kind == "dangling-mention"]
    assert [(n.file, n.line, n.detail) for n in notices] == [(file, 3, "ada")]
