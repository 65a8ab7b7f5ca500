"""What is learnt from the editor's own tags."""

import pytest

from tests.entities.annotating.annotating import (
    NAMES,
    annotate,
    listing,
    person,
    proposals,
    run,
    sent,
)
from tests.sites import tei


def name(id, words):
    return f'<persName ref="#{id}">{words}</persName>'


def taught(tmp_path, letters, body, files=None, header=""):
    letters = {f"{n}.xml": x if "<TEI" in x else tei(f"<p>{x}</p>") for n, x in enumerate(letters)}
    new = {"new.xml": tei(f"<p>{body}</p>", header=header)}
    lists = {"names.csv": NAMES} if files is None else files
    return proposals(annotate(tmp_path, letters | new | lists) / "new.xml")


def test_one_tag_teaches_a_spelling_also_in_its_own_document(tmp_path):
    letter = f"Ask {name('quill', 'Granny')}, since Granny knows."
    assert taught(tmp_path, [letter], "So says Granny.") == [("Granny", "#quill")]
    assert proposals(tmp_path / "out/0.xml") == [("Granny", "#quill")]


@pytest.mark.parametrize(
    ("tag", "files", "known", "other"),
    [
        ('ref="psn:quill"', None, "psn:quill", "psn:marsh"),
        ('ref="../names.csv#quill"', None, "../names.csv#quill", "../names.csv#marsh"),
        ('key="quill"', None, "#quill", "#marsh"),
        ('ref="http://viaf.org/viaf/123456"', {}, "http://viaf.org/viaf/123456", None),
        ('key="Quill, Ada"', {}, "#Quill%2C%20Ada", None),
        ("", {}, None, None),
    ],
)
def test_a_pointer_is_written_as_the_edition_writes_it(tmp_path, tag, files, known, other):
    letter = f"Ask <persName {tag}>Ada Quill</persName>."
    found = taught(tmp_path, [letter], "To Ada Quill and Mr. Tobias Marsh.", files)
    assert found == [("Ada Quill", known), ("Tobias Marsh", other)]


def test_a_spelling_that_the_editor_leaves_untagged_is_no_name(tmp_path):
    letter = f"Ask {name('quill', 'Ada Quill')} about Norwich terriers."
    letters = [letter + ' At <placeName ref="#ely">Ely</placeName>.'] * 8
    assert taught(tmp_path, letters, "At Ely we breed Norwich terriers.") == [("Ely", "#ely")]


def test_a_kind_or_a_document_that_is_not_yet_tagged_teaches_nothing(tmp_path):
    finished = f"Ask {name('quill', 'Ada Quill')} in Norwich."
    begun = f"{name('quill', 'Ada Quill')}: " + "Ada Quill met Tobias Marsh. " * 3
    found = taught(tmp_path, [finished, begun] * 8, "Tobias Marsh is in Norwich.")
    assert found == [("Tobias Marsh", "#marsh"), ("Norwich", "#norwich")]


def test_earlier_proposals_teach_nothing(tmp_path):
    letter = '<persName ref="#quill" resp="#bifolium" cert="high">Granny</persName>'
    assert taught(tmp_path, [letter], "So says Granny.") == []


def test_namesakes_are_told_apart_by_their_company(tmp_path):
    records = [("a", "John Orr"), ("b", "John Orr"), ("voe", "Mary Voe"), ("lee", "Ann Lee")]
    files = {"list.xml": listing("".join(person(*each) for each in records))}
    letters = [
        f"{name('a', 'John Orr')} met {name('voe', 'Mary Voe')}.",
        f"{name('b', 'John Orr')} met {name('lee', 'Ann Lee')}.",
    ] * 3
    assert taught(tmp_path, letters, "Ann Lee saw John Orr.", files)[1] == ("John Orr", "#b")


def test_a_word_for_the_addressee_means_this_letters(tmp_path):
    ids = "abcdef"
    files = {"list.xml": listing("".join(person(id, f"N. {id * 5}") for id in ids))}
    letters = [tei(f"<p>To {name(id, 'Mylord')}</p>", header=sent(addressee=id)) for id in ids[1:]]
    found = taught(tmp_path, letters, "Yes, Mylord.", files, sent(addressee="a"))
    assert found == [("Mylord", "#a")]


def test_an_unknown_languages_endings_titles_and_common_words(tmp_path):
    """It adds -lle to a name, calls a man "zhur", and has a noun like the name Kivi."""
    people = "Aalto Harju Koski Lahti Niemi Rinne Salmi Vuori Kivi Suomi".split()
    files = {"list.xml": listing("".join(person(each.lower(), f"Eero {each}") for each in people))}
    letters = [
        f"on zhur {name(one.lower(), one)} ja kirje {name(other.lower(), other + 'lle')} iso Kivi"
        for one in people[:8]
        for other in people[:4]
    ]
    body = "kirje Suomille ja iso Kivi on zhur Tuntematon"
    assert taught(tmp_path, letters, body, files) == [("Suomille", "#suomi"), ("Tuntematon", None)]
    assert "with 0 proposals" in run(tmp_path / "out", out=tmp_path / "again")
