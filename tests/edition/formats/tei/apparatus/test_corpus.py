"""Real editions on the site. The figures and the words were taken from their XML."""

import re

import pytest
from lxml import html

from edition.models import Document


class Published:
    def __init__(self, client, id):
        self._client, self._id = client, id

    def text(self, **parameters):
        response = self._client.get(f"/documents/{self._id}.txt", parameters)
        assert response.status_code == 200
        return response.text

    def parts(self):
        numbers = range(1, len(Document.objects.get(id=self._id).part_names) + 1)
        pages = (self._client.get(f"/documents/{self._id}/", {"part": n}) for n in numbers)
        return [html.fromstring(page.text) for page in pages]

    def hits(self, query, **parameters):
        asked = {"q": query, "document": self._id, **parameters}
        return self._client.get("/api/search", asked).json()["hits"]

    @property
    def described(self):
        return self._client.get(f"/api/documents/{self._id}").json()

    @property
    def versions(self):
        return [version["id"] for version in self.described["versions"]]


@pytest.fixture
def publish(site, client, shared):
    def one(folder, *ids):
        site.ingest(shared / "editions" / folder)
        return [Published(client, id) for id in ids]

    return one


def words(element):
    return " ".join(element.text_content().split())


def entries(parts):
    return [words(entry) for part in parts for entry in part.find_class("entry")]


def test_the_bellum_alexandrinum(publish):
    (bellum,) = publish("apparatus-dll", "ldlt-balex")
    parts = bellum.parts()
    printed = entries(parts)
    assert len(printed) == 567
    assert re.sub(r" \(cf.*?\)", "", printed[0]) == (
        "1.2 cotidie operibus USTV | cotidie M | nouis cotidie operibus Castiglioni"
    )
    assert "1.3 ⟨ab⟩ incendio Müller (cf. 61.3) | incendio MUSTV" in printed
    assert "27.1 [inter se] secl. Dübner | inter se MUSTV" in printed
    shown = " ".join(words(part.find(".//article")) for part in parts)
    assert "iumentisque †obiectis† derectis" in shown
    assert "deriuata [inter se] duobus" in shown
    assert "deriuata duobus" in bellum.text(ref="27.1")

    assert "ortus propter aduersam" in bellum.text(ref="66.4")
    assert "66.4 after ortus | iure minime dubio, uetustate tamen transp. Schiller 1889" in printed

    authorities = Document.objects.get().authorities.values()
    assert sum(each.is_witness for each in authorities) == 26
    described = {words(siglum) for siglum in parts[0].xpath("//dt[starts-with(@id, 'siglum-')]")}
    assert {"ω", "M", "Tac", "N", "Aldus"} <= described
    assert bellum.versions == ["M", "U", "S", "T", "V"]

    for id in bellum.versions:
        reading = "cotidie augentur" if id == "M" else "cotidie operibus augentur"
        assert f"munitiones {reading}" in bellum.text(version=id, ref="1.2")
        assert [hit["ref"] for hit in bellum.hits(f'"munitiones {reading}"', version=id)] == ["1.2"]
        assert "Nam incendio" in bellum.text(version=id, ref="1.3")
        assert "uata inter se " in bellum.text(version=id, ref="27.1")
    assert not bellum.hits('"cotidie operibus"', version="M")
    (conjecture,) = bellum.hits('"nouis cotidie"', scope="notes", section="work")
    assert conjecture["variant"]["sigla"] == "Castiglioni"
    assert conjecture["variant"]["lemma"] == "cotidie operibus"

    chapters = range(18, 26)
    assert [n for n in chapters if not bellum.text(version="S", ref=n)] == [20, 21, 22, 23]
    assert all(bellum.text(version="M", ref=n) for n in chapters)
    assert bellum.hits('"constituerunt hostes"~9', version="S") == []


def test_the_ratnakirtinibandhavali(publish):
    (sarit,) = publish("apparatus-sarit", "ratnakirti-nibandhavali")
    printed = entries(sarit.parts())
    assert len(printed) == 140
    (entry,) = (each for each in printed if "nipuṇamanyena" in each)
    assert entry.endswith("nipuṇamanyena | nipuṇaṃmanyena RNAms | nipuṇammanyena thakur75")
    readings = {"": "nipuṇamanyena", "RNAms": "nipuṇaṃmanyena", "thakur75": "nipuṇammanyena"}
    assert sarit.versions == ["RNAms", "thakur75"]
    for id, word in readings.items():
        phrase = f"yad apy atra {word} vācaspattinā kathitaṃ"
        assert phrase in sarit.text(version=id)
        assert [hit["match"] for hit in sarit.hits(f'"{phrase}"', version=id)] == [phrase]
    own, other = (sarit.hits("nipuṇammanyena", version=id)[0] for id in sarit.versions)
    assert (own["regions"][0]["canvas"].endswith("RNAms_30b"), other["regions"]) == (True, [])


def test_the_inscriptions_of_campa(publish):
    names = ("00013", "00030b2", "00030b4", "00108")
    inscriptions = publish("epidoc-campa", *(f"dharma_inscic{name}" for name in names))
    parts = [each.parts() for each in inscriptions]
    assert [len(entries(each)) for each in parts] == [22, 17, 17, 25]
    # C. 13 has 19 line beginnings, of which the first two are both numbered A1.
    numbers = [
        sum(len(p.xpath("//article//a[@data-label][starts-with(@id, 'ref-')]")) for p in each)
        for each in parts
    ]
    assert numbers == [18, 5, 12, 49]
    rock = inscriptions[0]
    assert entries(parts[0])[0] == "A2 karṇṇ⟨ā⟩dryātma- | karṇṇādryātma- Finot1903_04"
    leiden = rock.text(layer="leiden")
    assert "senā-prabhu-\nr atiṣṭhipat" in leiden
    assert "karṇṇ⟨ā⟩dry-" in leiden
    assert "\nna[........]" in leiden
    assert "karṇṇadry-" in rock.text(layer="diplomatic")
    assert "karṇṇādry-" in rock.text()
    assert (rock.described["language"], rock.versions) == ("ocm-Latn", ["fr"])
    assert rock.text(version="fr").startswith("Au nom de")
    assert [hit["match"] for hit in rock.hits("pierre", version="fr", match="stem")] == ["pierres"]


def test_the_papyrus(publish):
    (papyrus,) = publish("epidoc-papyri", "bgu-1-2")
    _, *lines = papyrus.text(layer="leiden").splitlines()
    assert (len(lines), sum(line.endswith("-") for line in lines)) == (20, 5)
    assert lines[0].startswith("Ἀπολλοφάνι ")
    assert lines[0].endswith("στρ(ατηγῷ) Ἀρσι(νοΐτου) Ἡρ(ακλείδου)")
    assert lines[1] == "μ[ε]ρίδος"
    assert [n for n, line in enumerate(lines, 1) if "(m. 2)" in line] == [19]
    assert sum(line.count("[") for line in lines) == 9
    assert "Ἀπολλοφάνῃ τῷ" in papyrus.text()
    assert "μ[.]ρίδος" in papyrus.text(layer="diplomatic")
    assert "μ[ε]ρίδος" in words(papyrus.parts()[0].find(".//article"))


def test_the_levels_of_menota(publish):
    ids = ("gks-2365-4to-vsp", "am-1056-ix-4to", "nra-norrfragm-70")
    voluspa, *fragments = documents = publish("lemma-menota", *ids)
    assert [each.versions for each in documents] == [["facs", "dipl", "norm"]] * 3
    for level, word in (("facs", "Hlıoðſ"), ("dipl", "Hlıoðſ"), ("norm", "Hljóðs")):
        assert f"\n{word} bið" in voluspa.text(version=level)
        assert voluspa.hits("hlióð", version=level, match="lemma")[0]["match"] == word
    found = [
        len(each.hits("vita", version="norm", match="lemma")) for each in (voluspa, *fragments)
    ]
    assert found == [19, 1, 1]
    assert voluspa.described["date"] == {
        "first": "1250-01-01",
        "last": "1300-12-31",
        "label": "c. 1270 (1250–1300)",
    }
