import random

import pytest

from edition.text.differences import differences
from edition.text.folding import folding_for


def differing(first, second, folding=None):
    return [(first[d.first], second[d.second]) for d in differences(first, second, folding)]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("the old mill", "the  old\nmill", []),
        ("the old mill", "the new water mill", [("old", "new water")]),
        ("the old mill", "old mill wheel", [("the", ""), ("", "wheel")]),
        ("yes, sir", "yes; sir", [(",", ";")]),
        ("", "all new", [("", "all new")]),
        ("春の夜の夢", "春の日の夢", [("夜", "日")]),
    ],
)
def test_all_but_white_space_counts(first, second, expected):
    assert differing(first, second) == expected


def test_a_folding_says_which_spellings_are_the_same():
    texts = "Vna, ſola nox", "una sola dies"
    assert differing(*texts, folding_for({})) == [("nox", "dies")]
    assert differing(*texts, folding_for({}, exact=True)) == [("Vna, ſola nox", "una sola dies")]


@pytest.mark.parametrize("length", [5, 40, 11_000])
def test_the_differences_turn_one_text_into_the_other(length):
    chance = random.Random(length)
    first, second = (" ".join(chance.choices("abcdefg", k=length)) for _ in range(2))
    changed = first
    for each in reversed(differences(first, second)):
        changed = (
            f"{changed[: each.first.start]} {second[each.second]} {changed[each.first.stop :]}"
        )
    assert changed.split() == second.split()
