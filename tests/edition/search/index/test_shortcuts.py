"""The index and the digest of other layers only save work: without them the hits are the same."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from edition.search.hits import counting, occurrences
from edition.search.index import drafts
from edition.search.index.opening import Index
from edition.search.query.criteria import Criteria
from edition.search.query.matching import Matcher

LETTERS = ["a", "b", "a", "b", " ", " ", " ", ", ", "[", "]", "山", "川", "ʾ", "B"]
WRAPPERS = [
    "{}", "{}", "{}", "<del>{}</del>", "<ex>{}</ex>", "<note>{}</note>", "{}-<lb/>{}", "{}<pb/>",
    "{}¬<pb/><fw>{}</fw>", "<choice><sic>{}</sic><corr>{}</corr></choice>",
    "<subst><del>{}</del><add>{}</add></subst>", "<lb facs='#line'/>{}",
    "<choice><orig>{0}</orig><reg>{1}</reg><seg>{1}{0}</seg></choice>",
    "<app><lem wit='#A'>{}</lem><rdg wit='#B'>{}</rdg></app>",
    "{}</p></div><div type='commentary'><p>{}", "{}</p></div><div><p>{}",
]  # fmt: skip
WORDS = ["a", "b", "ab", "ba", "aab", "山"]
QUERIES = [
    *WORDS,
    *("a*", "*b?", "*a*b", "abb~", "a'b", '"a 山"~3', '"a b a"~4', '"a * b"', '"a* *b"', '"? a"'),
    *("a OR b OR ab", "a NOT aab", 'a OR "a b"', '"a a" OR "b a"', '(a AND ba) OR (b NOT "b b")'),
    *(f'"{a} {b}"' for a, b in product(WORDS[:3], ("a", "b", "山"))),
]


def tangle(random, pieces=80, is_tagged=False):
    """Its body, and pages on which each line is in a region of its own."""

    def letters():
        text = "".join(random.choices(LETTERS, k=random.randint(1, 5)))
        return f"<w lemma='{random.choice(WORDS)}'>{text}</w>" if is_tagged else text

    text = "".join(random.choice(WRAPPERS).format(letters(), letters()) for _ in range(pieces))
    body, surfaces = "", ""
    for page, own in enumerate(text.split("<pb/>")):
        first, *lines = own.split("#line")
        ids = [f"l{page}-{n}" for n in range(len(lines))]
        body += f"<pb facs='#p{page}'/>{first}" + "".join(map("#{}{}".format, ids, lines))
        kinds = random.choices(["MainZone", "TableZone"], k=len(ids))
        zones = map("<zone type='{}'><zone type='line' xml:id='{}'/></zone>".format, kinds, ids)
        surfaces += f"<surface xml:id='p{page}'>{''.join(zones)}</surface>"
    return f"<div><p>{body}</p></div>", f"<facsimile>{surfaces}</facsimile>"


def found(query, **more):
    """The hits of each passage, those of each place, and the hits themselves."""
    search = counting.Search(Criteria(query, "all", "position", exact_count=True, **more))
    tally = search.count()
    hits = [(hit.extents, hit.context) for hit in search.hits(tally, 0, tally.total)]
    assert len(hits) == tally.total, query
    return tally.hits.tolist(), +Counter(tally.places), hits


def assert_the_same_without_shortcuts(monkeypatch, queries, **more):
    quick = {query: found(query, **more) for query in queries}
    with monkeypatch.context() as patch:
        patch.setattr(counting, "current_index", lambda: Index([], None, 0, False))
        patch.setattr(Matcher, "may_vary", lambda matcher, strand: True)
        for query in queries:
            assert quick[query] == found(query, **more), query
    return sum(len(hits) for _, _, hits in quick.values())


@pytest.mark.parametrize(
    "more", [{}, {"match": "lemma"}, {"version": "B"}, {"exact_spelling": True}], ids=str
)
def test_in_tangled_markup(site, monkeypatch, more):
    monkeypatch.setattr(drafts, "SEGMENT_SIZE", 200)
    body, pages = tangle(Random(1), is_tagged="match" in more)
    site.publish(body, pages=pages)
    queries = [q for q in QUERIES if not ("exact_spelling" in more and q.endswith("~"))]
    assert assert_the_same_without_shortcuts(monkeypatch, queries, **more) > 100


def test_a_hit_far_from_the_margins_needs_only_its_own_passage(site, monkeypatch):
    filler = "and so on, " * 90
    texts = [f"{filler}heron {filler}bit¬", f"tern {filler}egret {filler}crane ", f"stork {filler}"]
    site.publish(f"<p>{''.join(f'<pb/>{text}' for text in texts)}</p>")
    birds = ["heron", "bittern", "egret", "crane", "stork"]
    assert assert_the_same_without_shortcuts(monkeypatch, birds) == len(birds)
    assert [found(bird)[2][0][1].match for bird in birds] == birds
    fetch, asked = occurrences.fetching.passages, []
    monkeypatch.setattr(occurrences.fetching, "passages", lambda k: asked.extend(k) or fetch(k))
    found("heron")
    assert asked == [("test", 0)]


def test_words_are_counted_without_reading_a_passage(site, monkeypatch):
    choice = "<choice><abbr>Dr</abbr><expan>Doctor</expan></choice>"
    site.publish(f"<p><pb/>{choice} Dray <del>dr</del> door-<lb/>way <pb/>door way</p>")
    monkeypatch.setattr(counting, "candidates", None)
    totals = {"dr": 2, "d*": 5, "door": 2, "doorway": 1, "dr OR doctor": 2, '"doctor dray"': 1}
    assert {query: counting.Search(Criteria(query)).count().total for query in totals} == totals
