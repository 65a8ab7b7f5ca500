"""Whatever the witnesses are, their words come back, and an entry is no larger than its change."""

from random import Random

import pytest

from tests.edition.collation.collating import Result, paragraphs, prose
from tests.edition.formats.pagefiles import Book, assert_valid, lay_out, tei

ODD = "- ¬ , « » &amp; … 1 A I 夜 夢、 x- -x Saint-Denis ſo Œ é \xa0x &lt; ראש".split(" ")
MARKUP = ["<lb/>", "-<lb/>", "<lb break='no'/>", "<pb/>", "</p><p>", "<note>n</note> ", "<gap/>"]


def corrupted(rng, words):
    """With changes of every size, and breaks anywhere."""
    start, end = sorted(rng.sample(range(len(words)), 2)) if rng.random() < 0.4 else (0, len(words))
    words = words[start:end]
    for _ in range(rng.choice([0, 3, 40])):
        at, size = rng.randrange(len(words)), rng.choice([0, 1, 1, 1, 2, 5, 100])
        old = words[at : at + size]
        new = rng.choice([[], old[::-1], rng.choices(ODD + words, k=rng.randint(1, 3)), old * 2])
        words = [*words[:at], *new, *words[at + size :]] or ["x"]
    text = "".join(w + (rng.choice(MARKUP) if rng.random() < 0.15 else " ") for w in words)
    return tei(f"<p>{text}</p>")


@pytest.mark.parametrize("seed", [*range(25), 44, 147])
def test_each_witness_comes_back_word_for_word(tmp_path, shared, seed):
    rng = Random(seed)
    text = prose(rng, rng.choice([5, 40, 300]), rng.choice([8, 500]))
    files = {f"{name}.xml": corrupted(rng, text) for name in "abcd"[: rng.randint(2, 4)]}
    paths = [lay_out(tmp_path, files) / name for name in files]
    result = Result(tmp_path / "edition.xml", *paths)
    assert result.texts() == {path.stem: Book(path).text() for path in paths}
    assert_valid(shared, result.path.read_bytes())


def changed(rng, base):
    """A copy, and for each change the base's words that it replaces, and the new ones."""
    words, changes, done = [], [], 0
    while (at := done + rng.randint(2, 40)) < len(base) - 5:
        end = at + rng.choice([0, 1, 1, 1, 2, 3])
        old = base[at:end]
        new = rng.choice(
            [[], old[::-1], [w.title() for w in old], rng.choices(base, k=len(old) or 1)]
        )
        words += (*base[done:at], *new)
        changes += [(at, old, new)] * (old != new)
        done = end
    return words + base[done:], changes


@pytest.mark.parametrize("seed", range(3))
def test_a_scattered_change_gets_an_entry_no_larger_than_itself(tmp_path, seed):
    rng = Random(seed)
    base = prose(rng, 3000)
    copies = {name: changed(rng, base) for name in "bc"}
    result = Result.of(tmp_path, paragraphs(base, 150), *(words for words, _ in copies.values()))
    entries, position = [], 0
    for node in result.find("//t:body/t:p/node()"):
        if isinstance(node, str):
            position += len(node.split())
            continue
        own = {w[1:]: (r.text or "").split() for r in node for w in r.get("wit").split()}
        entries.append((position, own))
        position += len(own["a"])
    for name, (_, changes) in copies.items():
        small = 0
        for at, old, new in changes:
            near = [
                own
                for start, own in entries
                if own[name] != own["a"]
                and start <= at + len(old) + 1
                and at - 1 <= start + len(own["a"])
            ]
            sizes = (max(len(own["a"]), len(own[name])) for own in near)
            small += bool(near) and max(sizes) <= max(len(old), len(new))
        assert small >= 0.95 * len(changes) > 50, (small, len(changes))
