"""What is a variant, how large its entry is, and what it is called."""

import pytest

from tests.edition.collation.collating import Result
from tests.edition.formats.pagefiles import assert_valid


@pytest.mark.parametrize(
    ("texts", "entries"),
    [
        (["the old gate", "the old gate"], []),
        (["the old gate", "the new gate", "the old gate"], ["old a c | new b"]),
        (["the old gate", "the gate", "the gate"], ["old a | b c"]),
        (["the gate", "the old gate", "the old gate"], ["a | old b c"]),
        (["the gate fell", "so the gate"], ["a | so b", "fell a | b"]),
        (["a b c d e", "a x y z e"], ["b c d a | x y z b"]),
        (["a b c d", "a x c d", "a b y d"], ["b a c | x b", "c a b | y c"]),
        (["vna caſa", "una casa"], ["vna a | una b spelling", "caſa a | casa b spelling"]),
        (["the Gate fell", "the gate fell"], ["Gate a | gate b case"]),
        (["so, it fell", "so ; it fell"], ["so, a | so ; b punctuation"]),
        (["it « fell » so", "it fell so"], ["« fell » a | fell b punctuation"]),
        (["it is in deed so", "it is indeed so"], ["in deed a | indeed b division"]),
        (["at 1.5 miles", "at 15 miles"], ["1.5 a | 15 b"]),
        (["a vir b", "a uir b", "a homo b"], ["vir a | uir b spelling | homo c"]),
        (["the old gate fell", "the gate old fell"], ["old gate a | gate old b transposition"]),
        (["x a b c d y", "x d a b c y"], ["a b c d a | d a b c b transposition"]),
        (["x a b c y", "x c b a y"], ["a b c a | c b a b transposition"]),
        (["mes bons amis", "mes bones amys"], ["bons a | bones b", "amis a | amys b"]),
        (["x a the b c d e f y", "x the y"], ["a the b c d e f a | the b"]),
        (["春の夜の夢、風", "春の朝の夢、"], ["夜 a | 朝 b", "風 a | b"]),
        (["a 夜の夢", "a の夢 b"], ["夜 a | b", "の a |  の b punctuation", "a | b b"]),
    ],
)
def test_entries(tmp_path, texts, entries):
    result = Result.of(tmp_path, *texts)
    assert result.entries() == entries
    assert (list(result.texts().values()), result.text()) == (texts, texts[0])
    assert result.tree.notices == []


def test_an_entry_is_orthographic_if_all_its_variants_are(tmp_path):
    result = Result.of(tmp_path, "a vir et uxor", "a uir et vxor", "a vir et mater")
    assert [app.get("type") for app in result.find("//t:app")] == ["orthographic", None]
    assert result.find("//t:rdg/@type") == ["orthographic"] * 2
    assert "b: 4 words, 2 variants (2 orthographic)\nc: 4 words, 1 variant\n" in result.said


def test_notes_and_paratext_are_left_out_and_split_words_joined(tmp_path):
    marked = "<p>the har-<fw>7</fw><lb/>bour<note>sic</note> <del>x</del> w<ex>a</ex>ll</p>"
    result = Result.of(tmp_path, marked, "the harbour wall")
    assert (result.entries(), result.find("string(//t:body)").strip()) == ([], "the harbour wall")


VERSES = "<l n='1'>and so it went</l><l n='2'>and no one came</l><l n='3'>and night fell</l>"


@pytest.mark.parametrize(
    ("base", "other", "outline", "entries"),
    [
        (
            "<div n='1'><head>a</head><p n='2'>b c</p><lg><l>d</l><l>e</l></lg></div>",
            "a b c d e",
            "div1(head p2 lg(l l))",
            [],
        ),
        ("<p>a b</p><p>c d</p>", "a x y d", "p p", ["b a | x b", "c a | y b"]),
        ("<p>a b</p><p>c d</p>", "<p>a b x</p><p>y c d</p>", "p p", ["a | x b", "a | y b"]),
        (
            VERSES,
            "<l>and so it went</l><l>and night fell</l>",
            "l1 l2 l3",
            ["and no one came a | b"],
        ),
        (
            f"<lg>{VERSES}</lg>",
            VERSES.replace("<l n='3'>", "<l>and then</l><l>"),
            "lg(l1 l2 l l3)",
            ["a | and then b"],
        ),
        (
            "<div><p>a b c</p></div>",
            "<div><head>x</head><p>a b c</p></div>",
            "div(head p)",
            ["a | x b"],
        ),
        (
            "<sp><speaker>a</speaker><l>b</l></sp><sp><speaker>c</speaker></sp>",
            "a b c",
            "sp(speaker l) sp(ab)",
            [],
        ),
        (
            "<div type='translation'><p>a</p><list><head>b</head><item>c</item></list></div>"
            "<lg><head>d</head></lg>",
            "a b c d",
            "div(p ab ab) div(head)",
            [],
        ),
        ("<head>a b</head>", "a b", "ab", []),
    ],
)
def test_the_text_has_the_structure_of_the_base(tmp_path, shared, base, other, outline, entries):
    result = Result.of(tmp_path, base, other)
    assert (result.outline(), result.entries()) == (outline, entries)
    assert result.texts()["a"] == result.text()
    assert_valid(shared, result.path.read_bytes())
