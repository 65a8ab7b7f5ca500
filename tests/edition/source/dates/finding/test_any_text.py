import re
from calendar import month_name
from datetime import date
from random import Random

from lxml import etree

from edition.formats.tei.dating import read_date
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse
from edition.source.dates.date import Date, Point
from edition.source.dates.finding import find_dates

WITH_A_YEAR = re.compile(r"\b\d\d?\. ?\[?[^\W\d]+\W+\d{4}")
PIECES = """0 1 3 12 29 31 59 854 1850 1852 1700 0000 14ten 7bre mil cent douze sept first twenty
quinto M CCC iii V Mai May Feb. mars brumaire an l'an anno domini jour mois of de le den bis et
between Kal. Idus pridie ultimo inst. BC AH O.S. ' . . , - - / ( ) [ ] ?] ° ² ½ ٣ \u0301""".split()


def test_any_text_gives_dates_that_lie_apart_and_that_a_site_can_read(tmp_path):
    random, count = Random(0), 0
    tree = Tree(tmp_path, etree.Element("TEI"), [])
    for _ in range(6000):
        pieces = random.choices(PIECES, k=random.randrange(10))
        text = "".join(piece + random.choice(["", " ", " ", " ", " ", "\n"]) for piece in pieces)
        written = random.choice([None, Date(Point(1854))])
        done = 0
        for start, end, iso, _ in find_dates(text, random.choice(["", "en", "fr"]), written):
            assert done <= start < end <= len(text), text
            assert text[start:end] == text[start:end].strip(), text
            read = read_date(etree.Element("date", {"when-iso": iso}), tree)
            assert (tree.notices, read is None) == ([], iso.startswith("--")), text
            done, count = end, count + 1
    assert count > 500


def test_every_day_of_a_leap_year_is_found_in_each_order():
    first = date(1784, 1, 1).toordinal()
    for day in map(date.fromordinal, range(first, first + 366)):
        month = month_name[day.month]
        text = f"on {day.day} {month} 1784; {month} {day.day}, 1784; {day:%d.%m.%Y}; {day}"
        assert [found.iso for found in find_dates(text)] == [str(day)] * 4


def test_thuns_headers_get_the_editions_values(shared):
    """Of the wordings that have a day, a word and a year, for which the edition gives a day."""
    letters = (shared / "corpus/entities-thun/editions").glob("*.xml")
    dates = (e for file in letters for e in parse(file).iterfind("{*}teiHeader//{*}date"))
    outcomes = []
    for element in dates:
        etree.strip_elements(element, "{*}note", with_tail=False)
        wording = " ".join("".join(element.itertext()).split())
        value = element.get("when-iso") or element.get("when") or ""
        if len(value) == 10 and WITH_A_YEAR.search(wording):
            outcomes.append(value in [found.iso for found in find_dates(wording, "de")])
    assert len(outcomes) > 1200
    assert sum(outcomes) / len(outcomes) >= 0.95
