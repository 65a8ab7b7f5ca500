"""Each witness's own text. No manuscript is credited with words that it lacks."""

import pytest

from edition.source.passages import Layer
from edition.source.roles import Role


def listed(*witnesses):
    each = (w if w.startswith("<") else f"<witness xml:id='{w}'/>" for w in witnesses)
    return f"<listWit>{''.join(each)}</listWit>"


def app(lemma, *readings):
    """Each is `sigla:words`."""

    def element(name, reading):
        sigla, _, text = reading.partition(":")
        wit = " ".join(f"#{siglum}" for siglum in sigla.split())
        return f"<{name} wit='{wit}'>{text}</{name}>"

    return f"<app>{element('lem', lemma)}{''.join(element('rdg', r) for r in readings)}</app>"


def texts(result):
    return {version.id: result.text(version.layer) for version in result.documents[0].versions}


ALL = app("A B C:x")


@pytest.mark.parametrize(
    ("body", "a", "b", "c"),
    [
        (app("A:one", "B:two", "C:") + ", end", "one, end", "two, end", ", end"),
        ("the " + app("A B:one", "C:") + ", end", "the one, end", "the one, end", "the, end"),
        (app(":one", "B:two"), "one", "two", "one"),
        (ALL + " " + app("A:one", "B:two"), "x one", "x two", "x [?]"),
        (
            ALL + " <app><lem resp='#ed'>one</lem><rdg wit='#B'>two</rdg></app>",
            "x [?]",
            "x two",
            "x [?]",
        ),
        (
            ALL + " <app><lem type='emn'>one</lem><rdg wit='#B'>two</rdg></app>",
            "x [?]",
            "x two",
            "x [?]",
        ),
        (ALL + " <app><rdg source='#ed'>moved</rdg></app>y", *["x y"] * 3),
        (app("A B:a " + app("A:b", "B:c"), "C:d"), "a b", "a c", "d"),
        (app("A:a", "B C:b " + app(":c", "C:d")), "a", "b c", "b d"),
        (
            "<app><lem wit='#A'>a</lem><rdgGrp wit='#B #C'><rdg>b</rdg></rdgGrp></app>",
            "a",
            "b",
            "b",
        ),
        ("<app><rdg>a</rdg><wit>AB</wit><rdg>b</rdg><wit>(C)</wit></app>", "a", "a", "b"),
        ("<app><lem wit='#A #C'>a</lem><rdg wit='#B' type='lacuna'/></app>", "a", "[…]", "a"),
        (app("A B:a", "C:<del>b</del><add>c</add>"), "a", "a", "c"),
        (
            ALL + " <supplied>a</supplied> <del>b</del> <add>c</add> <surplus>d</surplus>",
            *["x b d"] * 3,
        ),
        (ALL + " <choice><sic>a</sic><corr>b</corr></choice> d<ex>e</ex>", *["x a de"] * 3),
        ("sea-<lb/>" + app("A:man", "B:men", "C:farer"), "seaman", "seamen", "seafarer"),
    ],
)
def test_a_witness_has_its_own_words(project, body, a, b, c):
    result = project.body(f"<p>{body}</p>", header=listed("A", "B", "C"))
    assert (texts(result), result.warnings) == ({"A": a, "B": b, "C": c}, {})


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        (app("B Mc:late", "Mac:early"), "early"),
        (app(":early", "Mc:late"), "early"),
        (app("B Mc:late"), "[?]"),
        (app("group:shared"), "shared"),
        (app("group:shared", "M:own"), "own"),
        (
            "<app><lem wit='#M' varSeq='2'>late</lem><rdg wit='#M' varSeq='1'>early</rdg></app>",
            "early",
        ),
        ("<app><lem wit='#M' hand='#h2'>late</lem><rdg wit='#M'>early</rdg></app>", "early"),
        (
            "<app><lem wit='#M'>late</lem><witDetail wit='#M' type='pc'/>"
            "<rdg wit='#M'>early</rdg></app>",
            "early",
        ),
    ],
)
@pytest.mark.parametrize("hands", ["", listed("Mac", "Mc")])
def test_a_witness_reads_as_its_first_hand_and_with_its_group(project, entry, expected, hands):
    hands = hands or "<note/>"
    both = listed(f"<witness xml:id='M'>{hands}</witness>", "B")
    witnesses = both.replace("<listWit>", "<listWit xml:id='group'>", 1)
    entry = entry if "listWit" in hands else entry.replace("#Mc", "#Mpc")
    found = texts(project.body(f"<p>{app('M B:x')} {entry}</p>", header=witnesses))
    assert (list(found), found["M"]) == (["M", "B"], f"x {expected}")


def test_a_witness_that_is_seldom_cited_or_reconstructed_has_no_version(project):
    source = "<witness xml:id='w'>Reconstructed source of A and B</witness>"
    body = " ".join([app("A B w:x")] * 5 + [app("A B:x", "N:y")])
    assert list(
        texts(project.body(f"<p>{body}</p>", header=listed("A", "B", "N", "O", source)))
    ) == ["A", "B"]


BOTH, ONLY_A = app("A B:x"), app("A:y")


@pytest.mark.parametrize(
    ("body", "b", "findings"),
    [
        (f"a {app('A:b', 'B:<witStart/>c')} d {BOTH}", "c d x", 0),
        (f"{BOTH} a {app('A:b', 'B:c<witEnd/>')} d", "x a c", 0),
        (f"{BOTH} a <lacunaStart wit='#B'/>b {ONLY_A} <lacunaEnd wit='#B'/>c", "x a […] c", 0),
        (f"a {BOTH} b {ONLY_A} {app('A:c', 'B:<lacunaEnd/>d')} e", "a x […] d e", 1),
        (f"{app('A:a', 'B:<lacunaStart/>')} b {BOTH} c", "[…] x c", 1),
        (f"{BOTH} {BOTH} a {ONLY_A} {ONLY_A} {ONLY_A} b {BOTH} c", "x x […] x c", 1),
        (f"{ONLY_A * 9} a {f'{BOTH} ' * 5} b {ONLY_A * 9}", "x x x x x", 2),
    ],
)
def test_a_witness_has_no_text_where_it_is_lacking(project, body, b, findings):
    result = project.body(f"<p>{body}</p>", header=listed("A", "B"))
    assert (texts(result)["B"], result.warnings["inferred-lacuna"]) == (b, findings)


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("the <anchor xml:id='a'/>old gate<anchor xml:id='b'/> fell", "<app from='#a' to='#b'>"),
        ("the <seg xml:id='a'>old gate</seg> fell", "<app from='#a'>"),
        ("the old <hi>ga</hi>te fell", "<app loc='2'><lem>old gate</lem>"),
        ("the old gate fell", "<app loc='2'><lem>old … gate</lem>"),
    ],
)
def test_an_entry_that_stands_apart_gives_its_witness_the_reading(project, text, entry):
    entries = f"<standOff><listApp>{entry}<rdg wit='#B'>door</rdg></app></listApp></standOff>"
    result = project.body(f"<l n='1'>old gate</l><l n='2'>{text}</l>", entries, listed("A", "B"))
    assert texts(result) == {"A": "old gate the old gate fell", "B": "old gate the door fell"}
    assert result.text() == "old gate the old gate fell"


def test_where_a_lemma_cannot_be_found_its_whole_line_is_unknown(project):
    entries = "".join(
        f"<app loc='{n}'><lem>{w}</lem><rdg wit='#B'>x</rdg></app>" for n, w in ((1, "a"), (2, "z"))
    )
    result = project.body(f"<l n='1'>a b</l><l n='2'>c d</l><listApp>{entries}</listApp>")
    assert texts(result) == {"B": "x b [?]"}


def test_an_entry_with_no_place_is_kept_and_reported(project):
    result = project.body(
        "<p>a</p><listApp><app from='#gone'><rdg wit='#B'>b</rdg></app></listApp>"
    )
    assert (result.text(role=Role.NOTES), texts(result)) == ("b", {})
    assert result.warnings == {"unplaced-entry": 1}


def test_a_preface_is_in_no_witness_and_a_translation_is_a_version(project):
    body = f"""</body><front><p>preface</p></front><body>
    <div type="edition"><p>{app("A:aqua")}</p></div>
    <div type="translation" xml:lang="fra"><p>eau</p></div>"""
    result = project.body(body)
    assert (texts(result), result.text()) == ({"A": "aqua", "fr": "eau"}, "preface aqua eau")


def test_the_levels_of_a_word_are_versions(project):
    forms = "<me:facs>oc̅</me:facs><me:dipl>o<ex>k</ex></me:dipl><me:norm>og</me:norm>"
    result = project.body(f"<p xmlns:me='http://www.menota.org/ns/1.0'><w>{forms}</w> x</p>")
    assert texts(result) == {"facs": "oc̅ x", "dipl": "ok x", "norm": "og x"}
    assert [result.text(layer) for layer in (Layer.HYPHENATED, Layer.THIRD)] == ["og x", "ok x"]


def test_there_may_be_more_witnesses_than_an_integer_has_bits(site, client):
    site.publish(f"<p>a {app('W0:b', *(f'W{n}x:v{n}' for n in range(1, 90)))}</p>")
    assert client.get("/documents/test.txt?version=W89x").text == "a v89\n"
    assert "v89" in client.get("/documents/test/?version=W89x").text


def test_the_source_of_a_quotation_is_the_editors_note(project):
    quotation = "<cit><quote>words</quote> <bibl>Book 4</bibl></cit>"
    result = project.body(f"<p>{ALL} says {quotation} here</p>")
    assert (result.text(), result.text(role=Role.NOTES)) == ("x says words here", "Book 4")
    assert project.body(f"<p>says {quotation}</p>").text() == "says words Book 4"


def test_without_entries_only_a_witness_that_was_collated_has_the_text(project):
    collated = listed("<desc type='collated'/>", "A", "Ac")
    assert texts(project.body("<p>a</p>", header=collated + listed("B"))) == {"A": "a", "Ac": "a"}
    assert texts(project.body("<p>a</p>", header=listed("A", "B"))) == {}
