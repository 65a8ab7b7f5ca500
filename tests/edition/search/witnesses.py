"""Random critical editions, and a plain scan of one witness's text to compare a search with."""

import re
from itertools import pairwise

from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.sites import tei

SIGLA = ("A", "B", "C", "D")
COMMON = ["mare", "terra", "nox", "lux", "aqua", "ignis"]
# Only readings have these.
RARE = ["pontus", "tellus", "umbra", "flamma"]


def critical_edition(random, is_tagged=False):
    """With `is_tagged`, each word is its own lemma."""

    def words(pool, least=1):
        chosen = random.choices(pool, k=random.randint(least, 3))
        return " ".join(f"<w lemma='{word}'>{word}</w>" if is_tagged else word for word in chosen)

    def entry():
        first, second, third, fourth = random.sample(SIGLA, 4)
        readings = [f"{third}:{words(COMMON + RARE, least=0)}"]
        readings += [f"{fourth}:{words(RARE)}"] * (random.random() < 0.6)
        return app(f"{first} {second}:{words(COMMON)}", *readings)

    def lacuna():
        return f"<lacunaStart wit='#B'/>{words(COMMON)} <pb/>{words(COMMON)}<lacunaEnd wit='#B'/>"

    pieces = [
        *[entry, lambda: words(COMMON)] * 6,
        lambda: app(f"A B:{words(COMMON)} {app('A:' + words(COMMON), 'B:' + words(RARE))}", "C D:"),
        lambda: "<app><lem wit='#A #B #D'/><rdg wit='#C' type='lacuna'/></app>",
        lambda: f"<note>{words(RARE)}</note>",
        lambda: "<pb/>",
        lambda: "<pb/>",
        lambda: "</p><p>",
        lacuna,
    ]
    if not is_tagged:
        pieces.append(lambda: "ter" + app("A B:ra", "C:tius", "D:<pb/>gum"))
    body = " ".join(random.choice(pieces)() for _ in range(150))
    language = "<profileDesc><langUsage><language ident='it'/></langUsage></profileDesc>"
    return tei(f"<p><pb/>{body}</p>", header=language + listed(*SIGLA))


def assert_finds_its_text(text, hits_of, random, queries):
    """`hits_of` gives all the hits of a query in the version whose `.txt` is `text`."""
    row, flat, found = re.findall(r"\[.\]|\w+", text), " ".join(text.split()), 0
    assert "[?]" in row
    # Those that would be found if the signs were passed over, and then others of the text.
    words = [word for word in row if word.isalpha()]
    signs = [n for n, word in enumerate(row[:-1]) if n and not word.isalpha()]
    phrases = [[row[n - 1], row[n + 1]] for n in random.sample(signs, 3)]
    phrases += [[word] for word in RARE[:2]]
    for start in random.sample(range(len(words) - 4), queries):
        phrases.append(phrase := words[start : start + random.randint(1, 4)])
        if len(phrase) > 2 and random.random() < 0.5:
            phrase[1] = "*"
    for phrase in (p for p in phrases if not any("[" in word for word in p)):
        expected = _scan(row, phrase)
        if expected is not None:
            hits = hits_of(f'"{" ".join(phrase)}"', order="position")
            assert [hit["match"] for hit in hits] == expected, phrase
            assert all(hit["before"] + hit["match"] + hit["after"] in flat for hit in hits)
            found += len(hits)
    assert found > queries


def _scan(row, phrase):
    """None if two matches overlap, since which of them counts depends on the pages."""
    starts = [
        start
        for start in range(len(row) - len(phrase) + 1)
        if all(w.isalpha() and p in (w, "*") for p, w in zip(phrase, row[start:], strict=False))
    ]
    if any(other - start < len(phrase) for start, other in pairwise(starts)):
        return None
    return [" ".join(row[start : start + len(phrase)]) for start in starts]
