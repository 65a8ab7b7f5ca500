"""A large edition: the Thun letters so many times over, as text recognition might have read them.

Each copy has misread words of its own, and new compounds, so the vocabulary goes on growing as
Heaps' law says. Names stay tagged. Most copies have pages with line zones, and a few have lemmas
or witnesses. The images are on a host that does not exist, and nothing asks for them.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.ingest import multiply

# It stands so often in the main text of an edition of any size, spread evenly, and nowhere else.
PLANTED, PLANTED_HITS = "Zwirnfaden", 7_700
WITNESSES = ("A", "B", "C")

_MISREAD, _COMPOUNDED = 0.08, 0.005
# Of the long words at which a line breaks.
_SPLIT = 0.45
_WORDS_TO_A_VARIANT = 20
_LINES, _WORDS_IN_A_LINE = 32, 9
_LETTERS = "abcdefghiklmnoprstuwzäöüſ"
_TAG = re.compile(r"(<!--.*?-->|<[^>]*>)", re.DOTALL)
_WORD = re.compile(r"(?<=\s)([^\W\d_]+)(?=[\s,.;:!?])")
_ASIDE = re.compile(r"<(/?)(?:note|choice|subst|del|index|fw|figure|app)\b[^>]*(?<!/)>")
_YEAR = re.compile(r'(?<=when-iso=")\d{4}')
_GERMAN = '<profileDesc><langUsage><language ident="de"/></langUsage></profileDesc>'


class Letter(NamedTuple):
    head: str
    """All before its `text` element."""
    pieces: list[str]
    """Every second is a whole word of the main text."""

    @property
    def words(self) -> range:
        return range(1, len(self.pieces), 2)


def write_edition(thun: Path, folder: Path, times: int, seed: int = 0) -> Path:
    """The same arguments give the same files. One letter is in memory at a time."""
    multiply(thun, folder, 0)
    paths, random = sorted(thun.glob("editions/*.xml")), Random(seed)
    sizes = [len(_read(path).words) for path in paths]
    # Where each letter's share of the planted words begins, with all its copies.
    firsts = [PLANTED_HITS * size // sum(sizes) for size in accumulate(sizes, initial=0)]
    for number, (path, (first, end)) in enumerate(zip(paths, pairwise(firsts), strict=True)):
        letter = _read(path)
        for copy in range(times):
            pieces = _misread(letter, random)
            planted = random.sample(letter.words, len(range(first + copy, end, times)))
            for index in planted:
                pieces[index] = PLANTED
            kind = _KINDS[(number + copy) % len(_KINDS)]
            head = kind(Letter(_dated(letter.head, copy), pieces), random)
            (folder / f"{path.stem}-{copy}.xml").write_bytes((head + "".join(pieces)).encode())
    return folder


def _read(path: Path) -> Letter:
    head, text = re.split(r"(?=<text[\s>])", path.read_text(encoding="utf-8"), maxsplit=1)
    pieces, depth = [""], 0
    for part in _TAG.split(re.sub(r"<[lp]b\b[^>]*/>", " ", text)):
        if aside := _ASIDE.match(part):
            depth += -1 if aside[1] else 1
        first, *others = [part] if depth or part.startswith("<") else _WORD.split(part)
        pieces[-1] += first
        pieces += others
    return Letter(head, pieces)


def _dated(head: str, copy: int) -> str:
    """Up to a century earlier, by whole leap years."""
    return _YEAR.sub(lambda year: f"{int(year[0]) - 4 * (copy % 25):04}", head)


def _misread(letter: Letter, random: Random) -> list[str]:
    pieces, words = letter.pieces.copy(), letter.words
    for index in random.choices(words, k=int(len(words) * _COMPOUNDED)):
        pieces[index] += letter.pieces[random.choice(words)].lower()
    for index in random.choices(words, k=int(len(words) * _MISREAD)):
        pieces[index] = _spoilt(pieces[index], random)
    return pieces


def _spoilt(word: str, random: Random) -> str:
    """A letter is read as one or two others. A long word has more chances of that."""
    for _ in range(1 + (len(word) > 6 and random.random() < 0.4)):
        at = int(random.random() * len(word))
        read = random.choices(_LETTERS, k=1 + (random.random() < 0.3))
        word = "".join((word[:at], *read, word[at + 1 :]))
    return word


# Each kind of document changes the letter's pieces, and gives what stands before them.


def _as_letter(letter: Letter, random: Random) -> str:
    return letter.head


def _with_pages(letter: Letter, random: Random) -> str:
    pieces, starts = letter.pieces, letter.words[::_WORDS_IN_A_LINE]
    breaks = _breaks()
    pieces[0] = re.sub(r"<body[^>]*>", rf"\g<0>{next(breaks)}", pieces[0], count=1)
    for index, tags in zip(starts[1:], breaks, strict=False):
        word = pieces[index]
        if len(word) > 6 and word != PLANTED and random.random() < _SPLIT:
            cut = random.randrange(2, len(word) - 2)
            pieces[index] = f"{word[:cut]}{random.choice('¬-')}{tags}{word[cut:]}"
        else:
            pieces[index] = tags + word
    lines = max(len(starts), 1)
    pages = (_surface(n // _LINES + 1, min(lines - n, _LINES)) for n in range(0, lines, _LINES))
    head = letter.head.replace("</fileDesc>", f"</fileDesc>{_GERMAN}")
    return f"{head}<facsimile>{''.join(pages)}</facsimile>\n"


def _breaks() -> Iterator[str]:
    page = 0
    while page := page + 1:
        number = f'<fw type="pageNum"><lb facs="#p{page}-l0"/>{page}</fw>'
        yield f'<pb facs="#p{page}"/>{number}<lb facs="#p{page}-l1"/>'
        yield from (f'<lb facs="#p{page}-l{line}"/>' for line in range(2, _LINES + 1))


@cache
def _surface(page: int, lines: int) -> str:
    """The first page of a letter has its first line in a region of another type."""
    regions = [("NumberingZone", range(1)), ("MainZone", range(1, lines + 1))]
    if page == 1 and lines > 1:
        regions[1:] = [("TitlePageZone", range(1, 2)), ("MainZone", range(2, lines + 1))]
    zones = "".join(
        f'<zone xml:id="p{page}-{kind}" type="{kind}" points="{_outline(own[0], own[-1])}">\n'
        + "".join(
            f'<zone xml:id="p{page}-l{n}" type="DefaultLine" points="{_outline(n, n)}"/>\n'
            for n in own
        )
        + "</zone>"
        for kind, own in regions
    )
    return (
        f'<surface xml:id="p{page}" n="{page}" ulx="0" uly="0" lrx="2400" lry="3600">'
        f'<graphic url="https://images.invalid/iiif/2/p{page}/full/full/0/default.jpg"/>'
        f"{zones}</surface>\n"
    )


def _outline(first: int, last: int) -> str:
    top, bottom, across = 200 + 100 * first, 280 + 100 * last, (200, 870, 1530, 2200)
    corners = [*((x, top) for x in across), *((x, bottom) for x in reversed(across))]
    return " ".join(f"{x},{y + (x + y) % 7}" for x, y in corners)


def _with_lemmas(letter: Letter, random: Random) -> str:
    for index in letter.words:
        word = letter.pieces[index]
        lemma = re.sub(r"^d(?:ie|as|e[mns])$", "der", word.lower())
        lemma = re.sub(r"(?<=....)e[mnrs]?$", "", lemma)
        letter.pieces[index] = f'<w lemma="{lemma}">{word}</w>'
    return letter.head


def _with_witnesses(letter: Letter, random: Random) -> str:
    for index in random.sample(letter.words, len(letter.words) // _WORDS_TO_A_VARIANT):
        word, (odd, *others) = letter.pieces[index], random.sample(WITNESSES, len(WITNESSES))
        lemma = f'<lem wit="#{" #".join(others)}">{word}</lem>'
        letter.pieces[index] = f'<app>{lemma}<rdg wit="#{odd}">{_spoilt(word, random)}</rdg></app>'
    listed = "".join(f'<witness xml:id="{siglum}">{siglum}</witness>' for siglum in WITNESSES)
    return letter.head.replace("</sourceDesc>", f"<listWit>{listed}</listWit></sourceDesc>", 1)


_KINDS: list[Callable[[Letter, Random], str]] = [
    *[_with_pages, _as_letter, _with_pages] * 16,
    _with_lemmas,
    _with_witnesses,
]
