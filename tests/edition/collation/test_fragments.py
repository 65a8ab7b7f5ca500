"""A witness that covers only a part stands at its true place, and omits nothing."""

from random import Random

import pytest

from tests.edition.collation.collating import Result, paragraphs, prose
from tests.edition.formats.pagefiles import assert_valid

TEXT = prose(Random(1), 1200)
OTHER = prose(Random(2), 200)


def collated(folder, *texts):
    result = Result.of(folder, *texts)
    assert list(result.texts().values()) == [" ".join(text) for text in texts]
    assert result.tree.notices == []
    return result


def words_before(result, limit):
    path = f"//t:{limit}/preceding::text()[ancestor::t:body and not(ancestor::t:rdg)]"
    return len(" ".join(result.find(path)).split())


@pytest.mark.parametrize(
    ("part", "limits"),
    [
        (TEXT[500:700], {"witStart": 500, "witEnd": 700}),
        (TEXT[833:839], {"witStart": 833, "witEnd": 839}),
        (TEXT[:300], {"witEnd": 300}),
        (TEXT[900:], {"witStart": 900}),
        (TEXT[:310] + TEXT[800:], {"lacunaStart": 310, "lacunaEnd": 800}),
    ],
)
@pytest.mark.parametrize("is_base", [False, True])
def test_a_part_has_only_its_limits(tmp_path, shared, part, limits, is_base):
    result = collated(tmp_path, *([part, TEXT] if is_base else [TEXT, part]))
    sigla = "b | a" if is_base else "a | b"
    assert result.entries() == [f"{sigla} {limit}" for limit in limits]
    assert {limit: words_before(result, limit) for limit in limits} == limits
    assert result.text() == " ".join(TEXT)
    assert_valid(shared, result.path.read_bytes())


@pytest.mark.parametrize("vocabulary", [12, 3000])
@pytest.mark.parametrize("step", [3, 9])
def test_a_corrupt_fragment_is_not_scattered(tmp_path, vocabulary, step):
    text = prose(Random(3), 2000, vocabulary)
    part = [f"x{n}" if n % step == 1 else word for n, word in enumerate(text[1400:1550])]
    result = collated(tmp_path, text, part)
    assert (words_before(result, "witStart"), words_before(result, "witEnd")) == (1400, 1550)
    assert "a fragment from 70% to 78% of the text" in result.said


def test_a_fragment_of_a_passage_that_occurs_twice_stays_whole(tmp_path):
    result = collated(tmp_path, TEXT[:400] + TEXT[:400], TEXT[100:200])
    assert result.entries() == ["a | b witStart", "a | b witEnd"]


def test_a_sentence_that_is_left_out_is_an_omission(tmp_path):
    result = collated(tmp_path, TEXT[:60], TEXT[:10] + TEXT[40:60])
    assert result.entries() == [f"{' '.join(TEXT[10:40])} a | b"]


def test_where_the_base_is_lacking_the_others_are_still_compared(tmp_path):
    result = collated(tmp_path, TEXT[:100], TEXT[200:400], [*TEXT[:300], "x", *TEXT[301:400]])
    assert result.entries() == ["c | a witEnd", "c | b witStart", f"{TEXT[300]} b | x c"]


def test_a_hole_in_the_base_does_not_split_its_division(tmp_path):
    base = f"<div n='1'>{paragraphs(TEXT[:60] + TEXT[180:240])}</div>"
    assert Result.of(tmp_path, base, TEXT[:240]).outline() == "div1(p p p p)"


def test_a_passage_in_another_place_is_no_lacuna(tmp_path, capsys):
    result = collated(
        tmp_path, TEXT[:600], TEXT[:120] + TEXT[240:480] + TEXT[120:240] + TEXT[480:600]
    )
    assert (result.find("//t:lacunaStart"), result.text()) == ([], " ".join(TEXT[:600]))
    assert "b has the 120 words from" in capsys.readouterr().err


@pytest.mark.parametrize("length", [30, 200])
def test_another_work_is_reported_and_not_compared(tmp_path, capsys, length):
    result = collated(tmp_path, TEXT[:300], OTHER[:length])
    assert "b has almost nothing in common with a" in capsys.readouterr().err
    assert result.entries() == ["a witEnd", "b witStart"]
