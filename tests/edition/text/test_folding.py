from hypothesis import example, given
from hypothesis import strategies as st

from edition.text.folded import Folded
from edition.text.folding import folding_for, spaced

TEXTS = st.text(
    st.sampled_from("aſÉßœ1 \n\r\x1e.'[]<>/&寺ﷺ½\u0301\xad") | st.characters(), max_size=30
)
FOLDING = folding_for({})


@given(TEXTS)
def test_each_folded_word_leads_back_to_its_own_letters(text):
    text *= 40
    folded, start = Folded(text, FOLDING), 0
    for word in folded.text.split(" ")[1:]:
        low, high = folded.to_source(start, start + 1 + len(word))
        assert FOLDING.fold(text[low:high]) == f" {word}"
        assert folded.from_source(low) == start
        start += 1 + len(word)


@given(st.text(st.characters(codec="cp1252"), max_size=8))
@example("ß[æ]œ(Œ?ß\x1e)")
@example("ß" * 60)
def test_the_quick_way_for_western_text_gives_the_same_words(odd):
    text = f"Some Vulgar words{odd}and 12{odd} {odd}more. " * 9
    words = [word.folded for word in FOLDING.words(spaced(text), 0, len(text))]
    assert Folded(text, FOLDING).text.split(" ")[1:] == words


@given(TEXTS)
def test_a_text_typed_as_a_query_has_the_same_words(text):
    text = text.replace("*", "").replace("?", "")
    assert FOLDING.query_words(text) == Folded(text, FOLDING).text.split(" ")[1:]


@given(TEXTS)
def test_folded_words_need_no_quoting_in_any_engine(text):
    assert not set(Folded(text, FOLDING).text) & set("'\"\\\0\t\n*?")
