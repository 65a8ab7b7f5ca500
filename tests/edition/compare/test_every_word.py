"""Whatever the evidence and however small the pages, each word is shown once, in its order."""

from random import Random

import pytest

from edition.compare import columns
from edition.compare import rows as paging
from edition.compare.evidence import words as wording
from tests.sites import tei

SYLLABLES = [c + v for c in "bdklmnprst" for v in "aeio"]


def sentence(chance, least=4):
    words = ("".join(chance.choices(SYLLABLES, k=2)) for _ in range(chance.randint(least, 14)))
    return " ".join(words) + "."


def varied(chance, text):
    return " ".join(word if chance.random() > 0.1 else "x" + word for word in text.split())


def marked_up(chance, sentences, name):
    """With gaps, repeated and stray numbers, links to anywhere, variants and broken words."""
    has_numbers, has_links = chance.random() < 0.5, chance.random() < 0.5
    blocks = []
    for n, text in enumerate(sentences):
        if chance.random() < 0.15:
            continue
        other = n if chance.random() < 0.8 else chance.randrange(len(sentences))
        stated = f" n='{other + 1}'" * has_numbers + f" corresp='d0.xml#d0-{other}'" * has_links
        extra = chance.choice([
            "", "", "<note>aside</note>", "bro<lb break='no'/>ken", "<del>gone</del>",
            "<app><lem wit='#A'>lemma</lem><rdg wit='#B'>other words.</rdg></app>",
            "re<supplied reason='lost'>stor</supplied>ed", "— «", "春の夜。",
        ])  # fmt: skip
        blocks.append(f"<p xml:id='{name}-{n}'{stated}>{varied(chance, text)} {extra}</p>")
        blocks += [f"<p>{sentence(chance)}</p>"] * (chance.random() < 0.1)
    return "".join(f"<div>{''.join(blocks[i : i + 7])}</div>" for i in range(0, len(blocks), 7))


@pytest.mark.parametrize("seed", range(6))
def test_no_word_is_lost_or_repeated(site, client, pairs, monkeypatch, seed):
    chance = Random(seed)
    monkeypatch.setattr(paging, "PAGE_LENGTH", chance.choice([150, 500]))
    monkeypatch.setattr(wording, "WINDOW", chance.choice([400, 12_000]))
    monkeypatch.setattr(columns, "MOST_PASSAGES", chance.choice([2, 100, 100]))
    sentences, names = [sentence(chance) for _ in range(24)], {}
    for id in ("d0", "d1", "d2"):
        site.write(f"{id}.xml", tei(marked_up(chance, sentences, id)))
    site.ingest()
    for id in ("d0", "d1", "d2"):
        versions = client.get(f"/api/documents/{id}").json()["versions"]
        queries = [("layer", layer) for layer in ("reading", "diplomatic", "leiden")]
        for key, value in (*queries, *(("version", each["id"]) for each in versions)):
            names[f"{id}:{value}"] = client.get(f"/documents/{id}.txt", {key: value}).text
    for count in (2, 3, 4):
        texts = chance.sample(sorted(names), count)
        for name, cells in zip(texts, zip(*pairs(*texts), strict=True), strict=True):
            assert " ".join(cells).split() == names[name].split(), texts


@pytest.mark.parametrize("seed", range(3))
def test_words_pair_only_what_belongs_together_across_long_omissions(site, pairs, said, seed):
    chance = Random(seed)
    sentences = [f"{sentence(chance, least=8)[:-1]} n{n:03}." for n in range(900)]
    lacking = {"a": range(500, 560), "b": range(chance.randrange(50), 450)}
    for name, gap in lacking.items():
        kept = (varied(chance, text) for n, text in enumerate(sentences) if n not in gap)
        site.publish(f"<p>{' '.join(kept)}</p>", name)
    found = [
        [{word.strip("xn.") for word in text.split() if word[-2].isdigit()} for text in row]
        for row in pairs("a", "b")
    ]
    assert [(ours, theirs) for ours, theirs in found if ours and theirs and ours != theirs] == []
    shared = 900 - sum(map(len, lacking.values()))
    assert sum(ours == theirs for ours, theirs in found) > 0.98 * shared
    assert "by their words" in said("a", "b")


def test_a_page_is_bounded_though_nothing_divides_the_texts(site, client):
    site.publish(f"<p>{'unus duo ' * 9_000}</p>", "a")
    site.publish(f"<p>{'春' * 20_000}</p>", "b")
    answer = client.get("/api/compare?text=a&text=b").json()
    assert max(len(text) for text in answer["rows"][0]["texts"]) < 16_000
    assert (len(answer["rows"]), bool(answer["next"])) == (1, True)
