import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from edition.search.query.syntax import And, Or, QueryError, Term, parse
from edition.text.folding import folding_for

A, B, C = (Term((word,)) for word in "abc")


def parsed(text):
    return parse(text, folding_for({}))


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ("A b", And((A, B))),
        ("a AND b OR c", Or((And((A, B)), C))),
        ("a b OR c", And((A, Or((B, C))))),
        ("a NOT(b OR c)", And((A,), (Or((B, C)),))),
        ("NOT b a", And((A,), (B,))),
        ("a AND NOT b", And((A,), (B,))),
        ('"a b"~3', Term(("a", "b"), slop=3)),
        ("« a, b ? »", Term(("a", "b"))),
        ("a~2", Term(("a",), edits=2)),
        ("Á**ſ?", Term(("a*s?",))),
        ("a — ()", A),
        ("a- - b", And((A, B))),
        ('"a -b"', Term(("a", "b"))),
        ("a¬\nb", Term(("ab",))),
        ("a:b^c", Term(("a", "b", "c"))),
    ],
)
def test_syntax(text, query):
    assert parsed(text) == query


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('"old bridge', "quotation mark has no partner"),
        ("(a OR b", "parenthesis has no partner"),
        (")a(", "parenthesis has no partner"),
        ("*", "needs some letters"),
        ("a ?*", "needs some letters"),
        ("NOT x", "Say first what to find"),
        ("a OR NOT b", "Say first what to find"),
        ("a AND", "AND needs a word on each side"),
        ("OR a", "OR needs a word on each side"),
        ("a NOT NOT b", "NOT needs a word"),
        ("…!", "no word to look for"),
        ("a~3", "at most 2 letters"),
        ("a~0.8", "at most 2 letters"),
        ("a -b", "Write bridge NOT stone"),
        ('a -"b c"', "Write bridge NOT stone"),
        ("a*~", "one plain word"),
        ("a " * 501, "1,000 characters"),
        ("a " * 65, "64 words and phrases"),
        ("a-" * 65, "span at most 64"),
        ('"a b"~' + "9" * 900, "span at most 64"),
        ('"a b c d e f"~2', "at most 5 words"),
        ("(" * 9 + "a" + ")" * 9, "8 deep"),
        ("a* " * 9, "At most 8 words"),
        ("*a" * 5, "at most 4 stars"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_says_what_to_do(text, advice):
    with pytest.raises(QueryError, match=advice):
        parsed(text)


PIECES = [*"\"()*?~/'-\\[]<>:^&|\x1e\u0301", " ", " ", " AND ", " OR ", " NOT ", "NOT", "2", "0"]
QUERIES = st.lists(
    st.sampled_from([*PIECES, "old", "ſ", "a", "寺", "ﷺ", "½", "٢"]) | st.text(max_size=2),
    max_size=12,
).map("".join)


@settings(max_examples=600)
@given(QUERIES)
def test_any_text_is_read_or_refused(text):
    try:
        query = parsed(text)
    except QueryError as error:
        query = str(error)
    assert query


def test_no_query_is_a_server_error(site, client):
    site.publish("<p>a old <choice><sic>ſ</sic><corr>寺</corr></choice> 2½ &amp; ﷺ</p>")

    @settings(max_examples=150, suppress_health_check=list(HealthCheck))
    @given(QUERIES, st.sampled_from(["", "exact"]))
    def ask(text, spelling):
        response = client.get("/api/search", {"q": text, "spelling": spelling, "scope": "all"})
        assert response.status_code in (200, 400)

    ask()
