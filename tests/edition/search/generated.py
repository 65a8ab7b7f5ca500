"""Random editions whose words are known, and a scan of them that shares no code with search."""

from copy import copy
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from tests.sites import tei

# Each word as a reader types it, and the ways in which a source writes it.
SPELLINGS = {
    "zqsala": ["zqsala", "zqſala", "ZQSÁLA"],
    "zquita": ["zquita", "zqvita", "Zqvjta"],
    "zqoeta": ["zqoeta", "zqœta", "zq[oe]ta"],
    "zqsela": ["zqsela", "zqse\u0301la"],
    "zqmora": ["zqmora", "zqmōra"],
    "zqrara": ["zqrara"],
}
WORDS = list(SPELLINGS)
WEIGHTS = [8, 6, 4, 3, 2, 1]
# Where words are tagged, each is its own lemma, but for these.
BARE, WITHOUT_LEMMA = "zqrara", "zqmora"


def in_language(language):
    """For a header."""
    usage = f'<profileDesc><langUsage><language ident="{language}"/></langUsage></profileDesc>'
    return usage if language else ""


@dataclass(eq=False)
class Place:
    """Where one word stands. A layer that leaves it out has None."""

    page: int
    lines: list[str]
    edited: str | None
    written: str | None


class Edition:
    def __init__(self, random, name, is_tagged=False):
        self.name, self._random, self._is_tagged = name, random, is_tagged
        self.flows = {"main": [[]], "notes": [], "paratext": []}
        self._lines, self._xml = [], []
        self._turn()
        for _ in range(random.randint(20, 120)):
            self._word()
            self._gap()

    def tei(self):
        surfaces = "".join(
            f'<surface xml:id="p{n}" lrx="100" lry="100"><zone type="MainZone" xml:id="z{n}">'
            + "".join(f'<zone type="DefaultLine" xml:id="{line}"/>' for line in lines)
            + "</zone></surface>"
            for n, lines in enumerate(self._lines, 1)
        )
        return tei(f"<ab>{''.join(self._xml)}</ab>", pages=f"<facsimile>{surfaces}</facsimile>")

    def as_lemmas(self):
        """To be scanned. No query fits a word that has no lemma."""

        def lemma(word):
            return "------" if word in (BARE, WITHOUT_LEMMA) else word

        def lemmas(flow):
            return [replace(p, edited=lemma(p.edited), written=lemma(p.written)) for p in flow]

        other = copy(self)
        other.flows = {role: list(map(lemmas, flows)) for role, flows in self.flows.items()}
        return other

    def _tagged(self, word, xml):
        if not self._is_tagged or word == BARE:
            return xml
        return f"<w>{xml}</w>" if word == WITHOUT_LEMMA else f'<w lemma="{word}">{xml}</w>'

    def _pick(self):
        word = self._random.choices(WORDS, WEIGHTS)[0]
        return word, self._random.choice(SPELLINGS[word])

    def _break(self, joins=""):
        self._lines[-1].append(f"l{len(self._lines)}-{len(self._lines[-1])}")
        self._xml.append(f'<lb facs="#{self._lines[-1][-1]}"{joins}/>')

    def _turn(self, joins=""):
        self._lines.append([])
        self._xml.append(f'<pb facs="#p{len(self._lines)}"/>')
        if self._random.random() < 0.7:
            self._aside("paratext", "fw")
        self._break(joins)

    def _aside(self, role, element):
        picked = [self._pick() for _ in range(self._random.randint(1, 3))]
        self.flows[role].append([Place(len(self._lines), [], word, word) for word, _ in picked])
        self._xml.append(f"<{element}>{' '.join(self._tagged(*p) for p in picked)}</{element}>")

    def _word(self):
        (word, spelt), (other, other_spelt) = self._pick(), self._pick()
        place = Place(len(self._lines), [self._lines[-1][-1]], word, word)
        self.flows["main"][0].append(place)
        plain, spelt = spelt, self._tagged(word, spelt)
        match self._random.randrange(16):
            case 0:
                place.written, other_spelt = other, self._tagged(other, other_spelt)
                spelt = f"<choice><sic>{other_spelt}</sic><corr>{spelt}</corr></choice>"
            case 1:
                place.edited, spelt = None, f"<del>{spelt}</del>"
            case 2:
                place.written, spelt = None, f"<supplied>{spelt}</supplied>"
            case 3 | 4:
                cut = spelt.rindex(plain) + 2
                self._xml.append(f"{spelt[:cut]}¬")
                self._random.choice([self._break, self._turn])()
                place.lines.append(self._lines[-1][-1])
                spelt = spelt[cut:]
        self._xml.append(spelt)

    def _gap(self):
        self._xml.append(self._random.choice([" ", " ", ", ", " — "]))
        match self._random.randrange(14):
            case 0 | 1:
                self._break()
            case 2:
                self._turn()
            case 3:
                self._aside("notes", "note")


@dataclass
class Phrase:
    words: list[str]
    slop: int = 1

    def __str__(self):
        return f'"{" ".join(self.words)}"~{self.slop}' if self.words[1:] else self.words[0]

    def match(self, words, start, index=0):
        """Where it ends, if it begins at `start`."""
        if start >= len(words) or not fits(self.words[index], words[start]):
            return None
        if index == len(self.words) - 1:
            return start + 1
        ends = (self.match(words, start + step, index + 1) for step in range(1, self.slop + 1))
        return next(filter(None, ends), None)


def fits(sought, word):
    if sought.endswith(
        "~"
    ):  # All of these words are of one length, and none is a shift of another.
        return sum(a != b for a, b in zip(sought[:-1], word, strict=True)) <= 1
    return fnmatchcase(word, sought)


def random_query(random):
    """Its text, the phrases whose matches are hits, and which of them a page must have."""

    def phrase():
        words = random.choices([*WORDS, "zqs*", "zq*ta", "zqs?la"], k=random.choice([1, 1, 2, 3]))
        if len(words) == 1 and random.random() < 0.2:
            return Phrase([random.choice(WORDS) + "~"])
        return Phrase(words, random.choice([1, 1, 3]))

    a, b, c = phrase(), phrase(), phrase()
    return random.choice(
        [
            *[(f"{a}", [a], lambda has: [a])] * 3,
            (f"{a} OR {b}", [a, b], lambda has: [a, b]),
            (f"{a} {b}", [a, b], lambda has: [a, b] if has(a) and has(b) else []),
            (f"{a} NOT {b}", [a, b], lambda has: [] if has(b) else [a]),
            (
                f"({a} AND {b}) OR {c}",
                [a, b, c],
                lambda has: [a, b, c] if has(a) and has(b) else [c],
            ),
        ]
    )


def scan(edition, roles, phrases, sought):
    """Each hit as its document, page, role, and the lines of the main text that it touches."""
    flows = [(role, flow) for role in roles for flow in edition.flows[role]]
    for page in {place.page for _, flow in flows for place in flow}:
        found = {
            (id(phrase), id(flow), layer): list(_matches(phrase, flow, layer, page))
            for phrase in phrases
            for _, flow in flows
            for layer in ("edited", "written")
        }
        present = {key[0] for key, matches in found.items() if matches}
        wanted = sought(lambda phrase, present=present: id(phrase) in present)
        for role, flow in flows:
            edited, written = (
                _apart([m for p in wanted for m in found[id(p), id(flow), layer]], flow)
                for layer in ("edited", "written")
            )
            taken = {place for match in edited for place in match}
            for match in edited + [match for match in written if taken.isdisjoint(match)]:
                lines = dict.fromkeys(line for place in match for line in place.lines)
                yield edition.name, page, role, tuple(lines)


def _matches(phrase, flow, layer, page):
    places = [place for place in flow if getattr(place, layer)]
    words, done = [getattr(place, layer) for place in places], 0
    for start, place in enumerate(places):
        if place.page == page and start >= done and (end := phrase.match(words, start)):
            done = end
            yield places[start:end]


def _apart(matches, flow):
    kept = []
    for match in sorted(matches, key=lambda match: (flow.index(match[0]), -len(match))):
        if not kept or flow.index(match[0]) > flow.index(kept[-1][-1]):
            kept.append(match)
    return kept
