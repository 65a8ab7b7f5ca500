"""The index and the digest of other layers only save work: without them the hits are the same."""

from itertools import product
from random import Random

from edition.search.hits import candidates
from edition.search.hits.counting import Search
from edition.search.query.criteria import Criteria
from edition.search.query.matching import Matcher

LETTERS = ["a", "b", "a", "b", " ", " ", " ", ", ", "[", "]", "山", "川"]
WRAPPERS = [
    "{}", "{}", "{}", "<del>{}</del>", "<ex>{}</ex>", "<note>{}</note>", "{}-<lb/>{}", "{}<pb/>",
    "{}¬<pb/><fw>{}</fw>", "<choice><sic>{}</sic><corr>{}</corr></choice>",
    "<subst><del>{}</del><add>{}</add></subst>",
]  # fmt: skip
WORDS = ["a", "b", "ab", "ba", "aab", "山", "川"]
QUERIES = [
    *WORDS,
    "a*",
    "*b?",
    "abb~",
    '"a 山"~3',
    *(f'"{a} {b}"' for a, b in product(WORDS, WORDS)),
]


def tangle(random):
    def letters():
        return "".join(random.choices(LETTERS, k=random.randint(1, 5)))

    return "".join(random.choice(WRAPPERS).format(letters(), letters()) for _ in range(80))


def hits(query):
    search = Search(Criteria(query, "all", "position"))
    tally = search.count()
    found = [(hit.extents, hit.context.match) for hit in search.hits(tally, 0, tally.total)]
    assert len(found) == tally.total
    return found


def test_in_tangled_markup(site, monkeypatch):
    site.publish(f"<p><pb/>{tangle(Random(1))}</p>")
    quick = {query: hits(query) for query in QUERIES}
    monkeypatch.setattr(candidates, "current_index", lambda: None)
    monkeypatch.setattr(Matcher, "may_vary", lambda matcher, strand: True)
    assert quick == {query: hits(query) for query in QUERIES}
    assert sum(map(len, quick.values())) > 150
