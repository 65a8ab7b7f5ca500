"""The ways in which projects write their pointers."""

from bifolium.ingest.removing import remove
from tests.entities.files import cast, linked, naming, person, register, warnings
from tests.sites import tei

FIVE = register(*(person(f"pers{n}", f"Person {n}") for n in (1, 2, 3, 4, 12)))


def keyed(*keys, element="persName"):
    return "<p>" + " ".join(f'<{element} key="{key}">Name</{element}>' for key in keys) + "</p>"


def lines(report, kind):
    """As the editor gets them, added up."""
    groups = (group for group in report.as_json()["warnings"] if group["kind"] == kind)
    return [place["detail"] for group in groups for place in group["places"]]


def test_a_key_that_is_a_list_of_ids_names_each(site):
    whole = '<person><persName key="a b">Both</persName></person>'
    ids = ("a", "b", "c", "p1", "Marsh")
    site.write("list.xml", register(*(person(id, id) for id in ids), whole))
    keys = ("a c", "#b #c", "a, c", "b;c", "a|c", "b,c", "a b", "p1 p2", "Anna Marsh")
    site.write("test.xml", tei(keyed(*keys, "gnd:118540238; gnd:118607626")))
    report = site.ingest()
    assert [path.removeprefix("person/") for path in linked()] == [
        *"acbcacbcacbc", "both", "p1", "gnd:118540238", "gnd:118607626",
    ]  # fmt: skip
    assert warnings(report, "dangling-mention") == ["p2", "Anna Marsh"]


def test_an_authority_is_known_in_keys_and_refs_unless_a_record_has_that_id(site):
    records = cast(person("Q64", "Ada"), person("gnd-118540238", "Ben"))
    body = keyed("tgn,7011270", "Q42", "Q64", "GND:118540238", "Q1")
    report = site.publish(body + naming("viaf_4795364", "GND: 118607626"), header=records)
    assert [path.removeprefix("person/") for path in linked()] == [
        "tgn:7011270", "wikidata:Q42", "test/Q64", "test/gnd-118540238", "viaf:4795364",
        "gnd:118607626",
    ]  # fmt: skip
    assert warnings(report, "dangling-mention") == ["Q1"]


def test_a_relative_pointer_heeds_the_base_unless_a_record_has_it(site):
    body = f"""<div xml:base="https://viaf.org/viaf/">{naming("4795364", "a", "#a", "#77")}</div>
        <div xml:base="https://example.org/x/"><div xml:base="../who/">{naming("b")}</div></div>
        {naming("c", "slip")}"""
    far = person("far", "Cy", "<idno>https://example.org/edition/c</idno>")
    records = cast(
        person("a", "Ada"), person("who", "B", "<idno>https://example.org/who/b</idno>"), far
    )
    text = tei(body, header=records).replace(
        "<TEI ", '<TEI xml:base="https://example.org/edition/" '
    )
    report = site.ingest(site.write("test.xml", text))
    assert [path.rpartition("/")[2] for path in linked()] == [
        "viaf:4795364",
        "a",
        "a",
        "who",
        "far",
    ]
    assert warnings(report, "dangling-mention") == ["#77", "slip"]


def test_an_address_on_the_projects_own_site_ends_in_a_records_id(site):
    site.write("list.xml", register(person("H01", "Ada")))
    text = tei(naming("https://letters.example/H01", "https://other.example/H01"))
    site.write("test.xml", text.replace("<p/>", "<idno>https://letters.example/H77</idno>", 1))
    site.ingest()
    assert [path.partition(":")[0] for path in linked()] == ["person/H01", "person/web"]


def test_a_bare_id_follows_the_sister_files_and_is_never_guessed(site):
    assert warnings(site.publish(naming("#p1")), "dangling-mention") == ["#p1"]
    site.write("one.xml", tei("<p>One.</p>", header=cast(person("p1", "Ada"))))
    assert (site.ingest().notices, linked()) == ([], ["person/one/p1"])
    report = site.publish("<p>Two.</p>", "two", header=cast(person("p1", "Ben")))
    assert warnings(report, "ambiguous-mention") == ["#p1: person/one/p1, person/two/p1"]
    assert linked() == []
    remove(["one"])
    assert linked() == ["person/two/p1"]


def test_what_is_not_taken_from_another_document(site):
    others = cast(*(person(id, id) for id in ("p1", "ada-marsh")))
    site.write("b/other.xml", tei("<p>Other.</p>", header=others))
    sisters = cast(*(person(id, id) for id in ("messenger", "york", "n1")))
    site.write("a/sister.xml", tei("<p>Sister.</p>", header=sisters))
    body = (
        """<sp who="#messenger"><p xml:id="n1"><placeName ref="#york">York</placeName></p></sp>"""
    )
    text = tei(body + naming("#p1", "#ada-marsh", "#n1"), header=cast(person("king", "King")))
    site.write("a/test.xml", text)
    report = site.ingest()
    assert linked() == ["person/other/ada-marsh"]
    assert warnings(report, "dangling-mention") == [
        "#messenger", "#york", "#p1: did you mean other.xml#p1?",
    ]  # fmt: skip


def test_a_prefix_that_nearly_all_keys_lack_is_added_and_said_once(site):
    site.write("list.xml", FIVE)
    site.write("places.xml", tei('<listPlace><place xml:id="place1"/></listPlace>'))
    site.write("a.xml", tei(keyed("1", "2 3", "1"), title="A"))
    site.write("test.xml", tei(keyed("4", "99") + keyed("1", element="rs")))
    for report in (site.ingest(), site.ingest()):
        assert lines(report, "prefix-added") == [
            "“pers” is put before the keys of persons, 5 times in 2 files"
        ]
        assert warnings(report, "dangling-mention") == ["99", "1"]
    assert linked() == ["person/pers4"]
    remove(["a"])
    assert linked() == [], "one key in two is not nearly all"


def test_keys_within_a_list_get_their_prefix_but_one_word_is_no_habit(site):
    born = person("hahn-ada", "Ada", '<birth><placeName key="7"/></birth>')
    site.write("list.xml", register(born, '<place xml:id="pl007"/>'))
    site.write("test.xml", tei(keyed("ada")))
    report = site.ingest()
    assert lines(report, "prefix-added") == ["“pl00” is put before the keys of places, once"]
    assert linked() == []


def test_habits_take_one_line_each_and_leave_the_slips_in_sight(site):
    cited = "".join(f'<bibl><ptr target="bib:{name}"/></bibl>' for name in "ABC")
    body = (
        keyed("ely", "marsh", "bath", element="placeName")
        + keyed("own,Ann", "own,Ben", "own,Cy", "marsh-adda", "lee-ada", "no1")
        + naming("#ask the archive about her", "#me")
        + f'<p xml:id="me">{cited}<bibl corresp="#copy"/><bibl xml:id="copy">A copy</bibl></p>'
    )
    report = site.publish(body, header=cast(person("marsh-ada", "Ada"), person("no2", "Ben")))
    assert lines(report, "dangling-mention") == [
        "marsh-adda: did you mean marsh-ada?",
        "lee-ada",
        "no1",
        "#ask the archive about her",
        "there is no list of places (3 times, the first: ely)",
        "pointers that begin with “own,” lead to no record (3 times, the first: own,Ann)",
        "pointers that begin with “bib:” lead to no record (3 times, the first: bib:A)",
    ]
