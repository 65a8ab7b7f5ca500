import pytest

from tests.sites import tei

LATIN = "<p>{}</p>".format(
    " ".join(f"<s xml:id='s{n}'>{w}.</s>" for n, w in enumerate(["unus", "duo", "tres", "sex"], 1))
)


def english(*pointers):
    words = zip(("one", "two", "three", "six"), pointers, strict=False)
    segments = (
        f"<s xml:id='e{n}' {f'corresp={pointer!r}' * bool(pointer)}>{word}.</s>"
        for n, (word, pointer) in enumerate(words, 1)
    )
    return f"<p>{' '.join(segments)}</p>"


def test_links_are_many_to_many_and_what_has_none_stands_alone(site, pairs, said):
    site.publish(LATIN, "la")
    report = site.publish(english("la.xml#s1 la.xml#s2", "la.xml#s4", "la.xml#s4"), "en")
    expected = [("unus. duo.", "one."), ("tres.", ""), ("sex.", "two. three.")]
    assert pairs("la", "en") == expected
    assert pairs("en", "la") == [row[::-1] for row in expected]
    assert "links in the files" in said("la", "en")
    assert not report.notices


def test_passages_that_change_places_share_a_row(site, pairs):
    site.publish(LATIN, "la")
    site.publish(english(*(f"la.xml#s{n}" for n in (1, 3, 2, 4))), "en")
    assert pairs("la", "en") == [("unus.", "one."), ("duo. tres.", "two. three."), ("sex.", "six.")]


def test_a_link_that_leads_far_away_does_not_swallow_the_rest(site, pairs):
    numbers, filler = range(40), "verbum " * 20
    site.publish("".join(f"<p xml:id='p{n}'>a{n} {filler}</p>" for n in numbers), "la")
    moved = [39, *numbers[:-1]]
    site.publish("".join(f"<p corresp='la.xml#p{n}'>b{n}</p>" for n in moved), "en")
    found = [(ours.partition(" ")[0], theirs) for ours, theirs in pairs("la", "en")]
    assert found == [("", "b39"), *((f"a{n}", f"b{n}") for n in range(39)), ("a39", "")]


@pytest.mark.parametrize("keeper", ["en", "links"])
def test_a_link_group_may_stand_in_either_file_or_in_a_third(site, pairs, parallels, keeper):
    own = "en.xml" * (keeper != "en")
    group = f"""<standOff><linkGrp><ptr xml:id='both' target='la.xml#s1 la.xml#s2'/>
    <link target='#both {own}#e1'/>
    <link target='la.xml#range(s3,s4) {own}#e2'/></linkGrp></standOff>"""
    site.write("la.xml", tei(LATIN))
    site.write("en.xml", tei(english("", ""), pages=group * (keeper == "en")))
    if keeper == "links":
        site.write("links.xml", tei("<p/>", pages=group))
    assert not site.ingest().notices
    assert pairs("la", "en") == [("unus. duo.", "one."), ("tres. sex.", "two.")]
    assert (parallels("la"), parallels("en")) == (["en"], ["la"])


@pytest.mark.parametrize("pattern", ["(.+)", "(d+)"])
def test_a_prefix_names_its_file_even_if_its_pattern_is_wrong(site, pairs, parallels, pattern):
    site.publish(LATIN, "la")
    header = f"""<encodingDesc><listPrefixDef><prefixDef ident='src' matchPattern='{pattern}'
    replacementPattern='la.xml#$1'/></listPrefixDef></encodingDesc>"""
    assert not site.publish(english("src:s2", "src:s3"), "en", header=header).notices
    assert pairs("la", "en") == [("unus.", ""), ("duo.", "one."), ("tres.", "two."), ("sex.", "")]
    assert parallels("la") == ["en"]


def test_a_pointer_to_another_file_is_not_taken_for_the_same_id_in_this_one(site, pairs):
    site.publish(LATIN, "la")
    site.publish(LATIN, "other")
    site.publish("<p><s xml:id='s1' corresp='la.xml#s2'>two.</s><s xml:id='s2'>no.</s></p>", "en")
    assert ("duo.", "two.") in pairs("la", "en")
    assert ("duo.", "two.") not in pairs("other", "en")


def test_two_translations_meet_in_an_original_that_is_not_published(site, pairs):
    site.publish(english("la.xml#s1", "la.xml#s2", "la.xml#s3"), "en")
    site.publish("<p corresp='la.xml#s1 la.xml#s2'>eins</p><p corresp='la.xml#s3'>drei</p>", "de")
    assert pairs("en", "de") == [("one. two.", "eins"), ("three.", "drei")]


def test_a_translation_in_the_same_file_is_tied_by_its_anchors(site, pairs):
    site.publish(
        """<div type='edition'><p><anchor xml:id='a'/>unus duo <anchor xml:id='b'/>tres</p></div>
        <div type='translation' xml:lang='en'><p><anchor synch='#a'/>one two</p>
        <p><anchor synch='#b'/>three</p></div><div type='commentary'><p>Dull.</p></div>"""
    )
    assert pairs("test", "test:en") == [("unus duo", "one two"), ("tres", "three")]


def test_the_texts_of_a_corpus_are_tied_to_each_other_and_not_to_the_rest(site, pairs, parallels):
    bodies = {"first": "<p xml:id='x'>alia</p>", "la": LATIN, "en": english("#s1 #s2 #s3", "#s4")}
    members = (tei(body).replace("<TEI ", f"<TEI xml:id='{id}' ") for id, body in bodies.items())
    corpus = f"<teiCorpus xmlns='http://www.tei-c.org/ns/1.0'>{''.join(members)}</teiCorpus>"
    site.ingest(site.write("all.xml", corpus))
    assert pairs("la", "en") == [("unus. duo. tres.", "one."), ("sex.", "two.")]
    assert [parallels(id) for id in bodies] == [[], ["en"], ["la"]]


def test_a_link_between_divisions_leaves_their_paragraphs_to_be_paired(site, pairs):
    site.publish("<div><p>nihil</p></div><div xml:id='d'><p>unus</p><p>duo</p></div>", "la")
    site.publish("<div corresp='la.xml#d'><p>one</p><p>two</p></div>", "en")
    assert pairs("la", "en") == [("nihil", ""), ("unus", "one"), ("duo", "two")]


def test_a_few_linked_words_do_not_break_up_their_sentence(site, pairs):
    site.publish("<p><s xml:id='s'>unus <w xml:id='w'>et</w> alter veniunt</s></p>", "la")
    site.publish("<p><s corresp='la.xml#s'>one <w corresp='la.xml#w'>and</w> all</s></p>", "en")
    assert pairs("la", "en") == [("unus et alter veniunt", "one and all")]
