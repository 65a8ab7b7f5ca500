"""The real editions stand beside their translations with no configuration."""

import pytest

AED = "253mtg3itfehnmlersbn7kswx4"


def test_the_book_of_the_dead_by_sentence_and_by_word(site, shared, pairs, parallels):
    report = site.ingest(shared / "editions/parallel-aed")
    assert [notice for notice in report.notices if "corresp" in notice.detail] == []
    assert parallels(AED) == [f"{AED}_st", f"{AED}_wt"]
    sentences, words = pairs(AED, f"{AED}_st"), pairs(AED, f"{AED}_wt")
    assert (len(sentences), len(words)) == (61, 517)
    assert all(map(all, sentences + words))
    assert sentences[0] == ("rʾ pri̯.t m hrw", "Spruch, um am Tage herauszugehen.")
    assert words[3] == ("hrw", "Tag")


@pytest.mark.parametrize(
    ("files", "ref", "beginnings"),
    [
        ("citation-perseus/phi0474*", "2.15", ("I am not unwilling", "est mihi tanti")),
        ("citation-perseus/phi0472*", "85.1", ("I hate and I love.", "Odi et amo.")),
        ("citation-perseus-greek/tlg0086*", "6.2", ("Tragedy is, then", "ἔστιν οὖν τραγῳδία")),
    ],
)
def test_a_classic_and_its_translation(site, shared, client, parallels, files, ref, beginnings):
    site.ingest(*sorted((shared / "editions").glob(files)))
    english, original = (each["id"] for each in client.get("/api/documents").json()["documents"])
    assert parallels(original) == [english]
    row = client.get("/api/compare", {"text": [english, original], "ref": ref}).json()["rows"][0]
    assert row["ref"] == ref
    assert all(map(str.startswith, row["texts"], beginnings))


def test_an_inscription_is_translated_by_stanza_and_by_line(site, shared, rows):
    site.ingest(shared / "editions/epidoc-campa/DHARMA_INSCIC00013.xml")
    found = rows("dharma_inscic00013", "dharma_inscic00013:fr")
    assert [ref for ref, _, translation in found if translation] == ["1", "2", "A5"]
