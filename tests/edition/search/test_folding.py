from hypothesis import given
from hypothesis import strategies as st

from edition.text.folding import folding_for

TEXTS = st.text(
    st.sampled_from("aſÉßœ1 \n\r\x1e.'[]<>/&寺ﷺ½\u0301\xad") | st.characters(), max_size=30
)
FOLDING = folding_for({})


@given(TEXTS)
def test_each_folded_word_leads_back_to_its_own_letters(text):
    folded, start = FOLDING.fold(text), 0
    for word in folded.text.split(" ")[1:]:
        low, high = folded.to_source(start, start + 1 + len(word))
        assert FOLDING.fold(text[low:high]).text == f" {word}"
        assert folded.from_source(low) == start
        start += 1 + len(word)


@given(TEXTS)
def test_a_text_typed_as_a_query_has_the_same_words(text):
    text = text.replace("*", "").replace("?", "")
    assert FOLDING.query_words(text) == FOLDING.fold(text).text.split(" ")[1:]


@given(TEXTS)
def test_folded_words_need_no_quoting_in_any_engine(text):
    assert not set(FOLDING.fold(text).text) & set("'\"\\\0\t\n*?")
