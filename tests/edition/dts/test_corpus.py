"""Each reference in the notes on the real editions leads to its words, by every address."""

from unicodedata import normalize
from urllib.parse import quote, unquote, urlsplit

import pytest
from lxml import etree, html

# By file: a reference, after its tree if that is not the first, and words of its unit. Those that
# are not its first have an ellipsis before them.
REFERENCES = {
    "apparatus-dll/ldlt-balex.xml": {
        "1.2": "…cotidie operibus",
        "1.3": "…ab incendio",
        "2.5": "Praeterea alias ambulatorias",
        "27.1": "…inter se",
    },
    "citation-perseus/phi0472.phi001.perseus-lat2.xml": {
        "5.1": "Vivamus, mea Lesbia, atque amemus,",
        "85.1": "Odi et amo. quare id faciam fortasse requiris",
    },
    "citation-perseus/phi0472.phi001.perseus-eng4.xml": {"85": "I hate and I love."},
    "citation-perseus/phi0474.phi013.perseus-lat2.xml": {"2.15": "est mihi tanti, Quirites"},
    "citation-perseus/phi0474.phi013.perseus-eng2.xml": {"2.15": "I am not unwilling, O Romans"},
    "citation-perseus-greek/tlg0003.tlg001.perseus-grc2.xml": {
        "2.15.1": "ξυνεβεβήκει δὲ ἀπὸ τοῦ πάνυ ἀρχαίου",
        "1.22.4": "…κτῆμά τε ἐς αἰεὶ",
    },
    "citation-perseus-greek/tlg0086.tlg034.perseus-grc2.xml": {
        "6.2": "ἔστιν οὖν τραγῳδία μίμησις",
        "Bekker 1450a": "πράξεις εἶναί φαμεν",
    },
    "citation-perseus-greek/tlg0086.tlg034.perseus-eng2.xml": {
        "6.2": "Tragedy is, then, a representation"
    },
    "epidoc-campa/DHARMA_INSCIC00013.xml": {"A1": "…senā-prabhu", "A2": "r atiṣṭhipat"},
    "epidoc-papyri/bgu.1.2.xml": {"1": "Ἀπολλοφάν", "2": "…μερίδος"},
    "lemma-geste/transcr_Fier_V.xml": {"7": "…contre geté", "13": "Le cha"},
    "dictionary-freedict/san-deu.tei": {"अकस्मात्": "…unerwartet"},
    "p4-perseus/phi0474.phi053.perseus-lat2.xml": {"1.1": "…μαντικήν"},
    "p4-perseus/phi0692.phi005.perseus-lat1.xml": {
        "1": "Copa Surisca caput Graeca redimita mitella,"
    },
}


def letters(text):
    return normalize("NFC", "".join(text.split()))


def in_reading_view(client, address, length):
    """The letters where the browser scrolls to. A number waits for the end of a broken word."""
    location = client.get(address, {"layer": "reading"})["Location"]
    page = html.fromstring(client.get(location).text)
    number = page.get_element_by_id(unquote(urlsplit(location).fragment))
    before = number.xpath("string(preceding::text()[1])").rpartition(" ")[2]
    words = number.xpath("following::text()[ancestor::article]")
    return before + letters("".join(words)).replace("⟨", "").replace("⟩", "")[:length]


def in_tei(passage):
    etree.strip_elements(passage, "{*}note", "{*}rdg", with_tail=False)
    return passage.xpath("string()")


@pytest.mark.parametrize("file", REFERENCES)
def test_a_reference_leads_to_its_words(site, client, dts, shared, file):
    site.ingest(shared / "editions" / file)
    id = client.get("/api/documents").json()["documents"][0]["id"]
    for cited, words in REFERENCES[file].items():
        tree, _, ref = cited.rpartition(" ")
        plain = letters(client.get(f"/documents/{id}.txt", {"ref": ref}).text)
        encoded = letters(in_tei(dts.passage(id, ref=ref, tree=tree)))
        sought = letters(words.removeprefix("…"))
        assert sought in in_reading_view(client, f"/documents/{id}/at/{quote(ref)}", len(plain))
        for text in (plain, encoded):
            assert sought in text if words.startswith("…") else text.startswith(sought), cited
