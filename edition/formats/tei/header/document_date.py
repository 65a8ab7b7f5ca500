"""Which of the dates in a header is the document's."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from edition.formats.tei.dating import DATES, read_date
from edition.formats.tei.header.lookup import Header
from edition.formats.tei.header.manuscripts import Manuscripts
from edition.formats.tei.header.sources import CITATIONS, of_the_source
from edition.formats.tei.prose import prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, local_name
from edition.source.dates.date import GREGORIAN, Date
from edition.source.dates.vocabulary import UNDATED, plain
from edition.source.dates.wording import read_wording
from edition.source.problems import Concern

UNSORTED_DATE = Concern(
    "unsorted-date",
    "The date is shown as it is written, but the document is not sorted or filtered by it."
    " Add Gregorian limits, in @when or in @notBefore and @notAfter.",
)

_LATER_EVENT = re.compile(r"access|retriev|download|consult|digit|scan|captur|encod", re.IGNORECASE)
_EDITION = re.compile(
    r"(?<!first)(?<!first.)edition|modern|critical|reprint|facsimile", re.IGNORECASE
)
_ORIGINAL = re.compile(r"orig|first|creat|compos|writ", re.IGNORECASE)
_ONLINE = re.compile(r"https?:|www\.|gutenberg|wikisource|electronic|online|digital", re.IGNORECASE)
_DEATH = re.compile(r"\d{3}\??\s*[-–]\s*(\d{3,4})")
# What is printed in these since 1800 is an edition of something older.
_OLD_LANGUAGES = frozenset(
    """akk ang arc cop cu dum egy enm frm fro gez gmh gml goh got grc hbo la lzh non ocm orv osp pi
    pro sa sga sux syc xcl xno""".split()
)
_OF_ARTICLE = f"{TEI}analytic/{TEI}editor"
_MANUSCRIPT, _PARTS = TEI + "msDesc", (TEI + "msPart", TEI + "msFrag")
_MODERN, _DIGITAL_AGE = 1800, 1990
_POSTHUMOUS_YEARS = 30


def document_date(
    header: Header, language: str, tree: Tree, manuscripts: Manuscripts, is_catalogue: bool
) -> Date | None:
    """The first that can be sorted, else one that can only be shown, else a modern edition's."""
    others = []
    for element, date in _candidates(header.own(), language, manuscripts.others, is_catalogue):
        if date.place and not date.is_of_edition:
            return date
        others.append((element, date))
    if not others:
        return None
    element, date = min(others, key=lambda other: other[1].is_of_edition)
    if not date.place:
        tree.warn(UNSORTED_DATE, element, date.wording)
    return date


def origin_date(elements: list[Element]) -> Date | None:
    """Of the dates that one manuscript is given, the first that can be sorted, or else any."""
    return min((date for _, date in _dated(elements)), key=lambda d: not d.place, default=None)


def _candidates(
    header: Header, language: str, witnesses: list[Element], is_catalogue: bool
) -> Iterator[tuple[Element, Date]]:
    def of_source(name: str) -> list[Element]:
        """Witnesses date no work."""
        found = (e for e in of_the_source(header, name) if not _is_one_of_witnesses(e))
        return [e for e in found if not any(a in witnesses for a in e.iterancestors(_MANUSCRIPT))]

    parts = (*_PARTS, _MANUSCRIPT) if is_catalogue else _PARTS
    for path in ("correspAction[@type='sent']/date", "creation//date"):
        yield from _dated(header.all(path))
    yield from _of_origin(of_source("origDate"), parts)
    yield from _dated(header.all("creation//origDate"))
    yield from _of_origin(of_source("origin"), parts)
    for path in ("creation", "bibl[@type='firstEdition']//date", "event[@type='print']"):
        yield from _dated(header.all(path))
    cited = [e for e in of_source("date") if not _is_inside_a_date(e)]
    edition = None
    for element, date in _dated(cited):
        # Once the source is known to be an edition, only an earlier date can be the work's.
        is_later = bool(edition and date.place and date.place >= edition)
        if is_later or _is_of_edition(element, date, language):
            edition, date = edition or date.place, replace(date, is_of_edition=True)
        yield element, date
    yield from _dated(header.all("fileDesc/titleStmt/title//date"))


def _dated(elements: list[Element]) -> Iterator[tuple[Element, Date]]:
    """A Gregorian date comes before one in another calendar that stands beside it."""
    elements = [e for e in elements if not _LATER_EVENT.search(e.get("type", ""))]
    found = [(element, date) for element in elements if (date := _read(element))]
    if found and found[0][1].unconverted:
        holder = found[0][0].getparent()
        yield from ((e, d) for e, d in found if d.calendar == GREGORIAN and e.getparent() is holder)
    yield from found


def _read(element: Element) -> Date | None:
    is_date = element.tag in DATES or (local_name(element) == "creation" and not len(element))
    if date := read_date(element, by_words=is_date):
        return date
    # What is no valid `@when` may still have a year. It is reported with the header's names.
    stated = element.get("when") or element.get("when-iso")
    if stated and len(stated) > 3 and (date := read_wording(stated)):
        return date
    wording = prose(element) if local_name(element) == "origDate" else ""
    if UNDATED.fullmatch(plain(wording)) or wording.startswith("["):
        return None
    return Date(wording=wording)


def _of_origin(elements: list[Element], kinds: tuple[str, ...]) -> Iterator[tuple[Element, Date]]:
    """What is dated only in its parts, which are elements of these kinds, spans them all."""
    holders: dict[Element | None, list[Element]] = {}
    for element in elements:
        holders.setdefault(next(element.iterancestors(*kinds), None), []).append(element)
    if (whole := list(_dated(holders.pop(None, [])))) or not holders:
        yield from whole
        return
    parts = [part for each in holders.values() for part in list(_dated(each))[:1]]
    dates = [date for _, date in parts]
    starts, ends = [d.start for d in dates if d.start], [d.end for d in dates if d.end]
    if len(parts) > 1 and len(starts) == len(ends) == len(dates):
        precision = max(date.precision for date in dates)
        yield parts[0][0], Date(None, min(starts), max(ends, key=lambda p: p.last_day), precision)
    yield from parts


def _is_inside_a_date(element: Element) -> bool:
    return next(element.iterancestors(*DATES), None) is not None


def _is_one_of_witnesses(element: Element) -> bool:
    listings = list(element.iterancestors(TEI + "listWit"))
    return bool(listings) and len(listings[-1].findall(f".//{TEI}witness")) > 1


def _is_of_edition(element: Element, date: Date, language: str) -> bool:
    citation = next(element.iterancestors(*CITATIONS, TEI + "sourceDesc"))
    if _ORIGINAL.search(element.get("type", "")):
        return False
    if not date.place or next(citation.iterancestors(TEI + "msDesc"), None) is not None:
        return False

    def has(*names: str) -> bool:
        return any(map(prose, citation.iter(*(TEI + name for name in names))))

    year = date.place.year
    is_periodical = citation.find(f".//{TEI}title[@level='j']") is not None
    # The editor of a periodical edits no older text, but the editor of an article in it does.
    is_edited = has("editor") and (not is_periodical or citation.find(_OF_ARTICLE) is not None)
    is_printed = year >= _MODERN and has("publisher", "pubPlace", "biblScope")
    deaths = [int(y) for a in citation.iter(TEI + "author") for y in _DEATH.findall(prose(a))]
    return (
        is_edited
        or bool(_EDITION.search(f"{citation.get('type', '')} {element.get('type', '')}"))
        or (is_printed and language.partition("-")[0] in _OLD_LANGUAGES)
        or (bool(deaths) and year > max(deaths) + _POSTHUMOUS_YEARS)
        or (year >= _DIGITAL_AGE and bool(_ONLINE.search(" ".join(citation.itertext("*")))))
    )
