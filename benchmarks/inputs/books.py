"""A generated book in TEI: pages with line zones, and a body that points to them."""

from itertools import accumulate
from pathlib import Path
from random import Random

WIDTH, HEIGHT = 2400, 3600
LINES, WORDS, CHAPTER_PAGES = 32, 9, 10
# A line's polygon has twice as many points, about as many as automatic segmentation gives it.
_STEPS = 20
_SYLLABLES = [c + v for c in "bcdflmnprstv" for v in "aeiou"]

VOCABULARY = [
    "".join(Random(rank).choices(_SYLLABLES, k=1 + len(str(rank)))) for rank in range(20_000)
]
"""By falling frequency, which follows Zipf's law."""
_WEIGHTS = list(accumulate(1 / rank for rank in range(1, len(VOCABULARY) + 1)))


def write_book(path: Path, pages: int, seed: int = 0) -> Path:
    """The same arguments give the same file. Its pages have the keys `p1`, `p2` and so on.

    Their images are on a host that does not exist, and nothing asks for them.
    """
    random = Random(seed)
    surfaces, body = [], []
    for page in range(1, pages + 1):
        lines = [
            " ".join(random.choices(VOCABULARY, cum_weights=_WEIGHTS, k=WORDS))
            for _ in range(LINES)
        ]
        surfaces.append(_surface(page, lines, random))
        body.append(_page(page, lines))
    chapters = (body[start : start + CHAPTER_PAGES] for start in range(0, pages, CHAPTER_PAGES))
    divisions = "".join(f"<div>{''.join(chapter)}</div>\n" for chapter in chapters)
    path.write_text(
        f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
<titleStmt><title>A generated book of {pages} pages</title></titleStmt>
<publicationStmt><p>Unpublished</p></publicationStmt><sourceDesc><p>Generated</p></sourceDesc>
</fileDesc></teiHeader>
<sourceDoc>{"".join(surfaces)}</sourceDoc>
<text><body>{divisions}</body></text></TEI>
""",
        encoding="utf-8",
    )
    return path


def _surface(page: int, lines: list[str], random: Random) -> str:
    zones = "".join(
        _line(f"p{page}-l{number}", text, 300 + 95 * number, random)
        for number, text in enumerate(lines, 1)
    )
    return f"""<surface xml:id="p{page}" n="{page}" ulx="0" uly="0" lrx="{WIDTH}" lry="{HEIGHT}">
<graphic url="https://images.invalid/iiif/2/p{page}/full/full/0/default.jpg"/>
<zone xml:id="p{page}-top" type="NumberingZone" points="200,190 2200,190 2200,310 200,310">
{_line(f"p{page}-l0", str(page), 200, random)}</zone>
<zone xml:id="p{page}-main" type="MainZone" points="200,380 2200,380 2200,3450 200,3450">
{zones}</zone></surface>
"""


def _line(id: str, text: str, top: int, random: Random) -> str:
    xs = [200 + 2000 * step // (_STEPS - 1) for step in range(_STEPS)]
    corners = [*((x, top) for x in xs), *((x, top + 80) for x in reversed(xs))]
    points = " ".join(f"{x},{y + random.randrange(10)}" for x, y in corners)
    return (
        f'<zone xml:id="{id}" type="DefaultLine" points="{points}">'
        f'<path points="200,{top + 65} 2200,{top + 65}"/><line>{text}</line></zone>\n'
    )


def _page(page: int, lines: list[str]) -> str:
    first, *rest = (f'<lb facs="#p{page}-l{n}"/>{text}\n' for n, text in enumerate(lines, 1))
    opens_chapter = (page - 1) % CHAPTER_PAGES == 0
    head, start = (f"<head>{first}</head>", "") if opens_chapter else ("", first)
    return (
        f'<pb facs="#p{page}"/><fw type="pageNum"><lb facs="#p{page}-l0"/>{page}</fw>\n'
        f'{head}<p facs="#p{page}-main">{start}{"".join(rest)}</p>\n'
    )
