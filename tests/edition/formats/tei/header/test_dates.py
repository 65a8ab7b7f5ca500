import pytest

from edition.source.dates.labels import label

CALENDARS = """<calendarDesc><calendar xml:id="c1"><p>Years of the Hijra, not Julian.</p></calendar>
<calendar xml:id="c2"><p>Regnal years, unlike the Gregorian.</p></calendar></calendarDesc>"""


def manuscript(origin, more=""):
    return f"<msDesc><history><origin>{origin}</origin></history>{more}</msDesc>"


def part(origin):
    return f"<msPart><history><origin>{origin}</origin></history></msPart>"


@pytest.mark.parametrize(
    ("attributes", "words", "limits", "said"),
    [
        ('when="1850-03-04"', "Montag", "1850-03-04", "4 March 1850"),
        ('notBefore="1385" notAfter="1410"', "", "1385–1410", "1385–1410"),
        ('from="1844-11-03" to="1844-12"', "", "1844-11-03–1844-12", None),
        ('notAfter="1410"', "", "–1410", "1410 or earlier"),
        ('from="1850" dur="P2Y"', "", "1850–1852", "1850–1852"),
        ('notBefore="1250" notAfter="1300"', "c. 1270", "1250–1300", "c. 1270 (1250–1300)"),
        ('when="1800"', "19th century", "1800", "19th century (1800)"),
        ('when="1270" precision="low" cert="low"', "", "1270", "c. 1270?"),
        ('when="-0250"', "", "-0250", "250 BCE"),
        ('when-iso="-0249"', "", "-0250", "250 BCE"),
        ('when-iso="13"', "", "1300–1399", "1300–1399"),
        ('when-iso="19"', "19th century", "1801–1900", "19th century"),
        ('notBefore-iso="13" notAfter-iso="141"', "", "1300–1419", "1300–1419"),
        ('when="1850-02-30"', "", "1850", "1850"),
        ('calendar="#c1" when="1773"', "1187", "1773", "1773"),
        ('calendar="#julian" when="1616-05-03"', "23 April 1616", "1616-05-03", "3 May 1616"),
        ('calendar="#c1"', "1187", "1773-03-25–1774-03-13", "1187 AH (1773–1774)"),
        ('datingMethod="#c1" when-custom="1400-01-01"', "", "1979-11-21", None),
        ('datingMethod="#hebrew" when-custom="5708-08-05"', "5 Iyar 5708", "1948-05-14", None),
        ('datingMethod="#republicain" when-custom="8-2-18"', "", "1799-11-09", None),
        (
            'datingMethod="#julian" notBefore-custom="-0300" notAfter-custom="-0251"',
            *("", "-0300–-0251", "300–251 BCE"),
        ),
        ('calendar="#c2"', "1187", "", "1187 (Regnal years)"),
        ('calendar="#c2"', "year 12 of Henry", "", "year 12 of Henry"),
        ('calendar="#c1 #julian"', "1187", "", "1187 (hijri and julian)"),
        ('datingMethod="#saka" when-custom="0972"', "", "", "0972 (saka)"),
        ('when-custom="1187"', "1187", "", "1187 (unknown calendar)"),
        ('datingMethod="#c1" when-custom="1187-13"', "", None, None),
        ("", "Hellenistic", "", "Hellenistic"),
        ("", "unknown", None, None),
    ],
)
def test_attributes_and_calendars(described, attributes, words, limits, said):
    origin = manuscript(f"<origDate {attributes}>{words}</origDate>")
    date = described(source=origin, profile=CALENDARS).date
    assert (date and str(date)) == limits
    assert said is None or label(date) == said
    assert described.warnings["unsorted-date"] == (limits == "")


WITNESS = f"<witness>{manuscript('<origDate>{}</origDate>')}</witness>"
SOURCES = {
    "limits in dates of their own": (
        manuscript('<origDate><date notBefore="-1388"/><date notAfter="-1352"/></origDate>'),
        "1388–1352 BCE",
    ),
    "a conversion beside the date": (
        manuscript('<origDate calendar="Hijri">1040</origDate><origDate>1630</origDate>'),
        "1630",
    ),
    "the whole before its parts": (
        manuscript("<origDate>1500</origDate>", part("<origDate>1400</origDate>")),
        "1500",
    ),
    "all the parts": (
        manuscript("", part("<origDate>1400</origDate>") + part("<origDate>1300</origDate>")),
        "1300–1400",
    ),
    "no later fate": (
        "<msDesc><history><acquisition><date>1915</date></acquisition></history></msDesc>",
        None,
    ),
    "no life": ("<bibl><author>Orr (<date>1701</date>)</author> <date>1750</date></bibl>", "1750"),
    "no record": (
        "<listPerson><person><birth><date>1701</date></birth></person></listPerson>",
        None,
    ),
    "no witness of several": (
        f"<listWit>{WITNESS.format(950)}{WITNESS.format(1400)}</listWit>",
        None,
    ),
    "no bibliography": (
        "<listBibl><bibl><date>1848</date></bibl></listBibl><msDesc><p>A card</p></msDesc>",
        None,
    ),
    "no digital source": (
        '<bibl type="digitalSource"><date>2012</date><bibl><date>1772</date></bibl></bibl>',
        "1772",
    ),
    "no day of access": ('<bibl><date type="accessed">2020</date></bibl>', None),
    "no earlier electronic text": (
        "<biblFull><publicationStmt><date>2003</date></publicationStmt>"
        "<sourceDesc><bibl><date>1625</date></bibl></sourceDesc></biblFull>",
        "1625",
    ),
    "an edition": (
        "<bibl><editor>Orr</editor><date>1910</date><date>1942</date></bibl>",
        "1910 (edition)",
    ),
    "long after the author": (
        "<bibl><author>Orr, Ann, 1583-1655</author><date>1890</date></bibl>",
        "1890 (edition)",
    ),
    "the first print beside an edition": (
        "<bibl><editor>Orr</editor><date>1971</date></bibl><bibl><date>1772</date></bibl>",
        "1772",
    ),
    "a periodical has an editor": (
        '<bibl><title level="j">Tides</title><editor>Orr</editor><date>1910</date></bibl>',
        "1910",
    ),
}


@pytest.mark.parametrize(("source", "said"), SOURCES.values(), ids=SOURCES)
def test_which_date_is_the_documents(described, source, said):
    date = described(source=source).date
    assert (date and label(date)) == said


def test_a_modern_print_of_an_ancient_text_is_an_edition(described):
    source = "<bibl><pubPlace>Ormsey</pubPlace><date>1908</date></bibl>"
    dates = [described(source=source, root=f'xml:lang="{tag}"').date for tag in ("non", "en")]
    assert list(map(label, dates)) == ["1908 (edition)", "1908"]


def test_an_empty_date_in_a_reference_is_said_in_words(project):
    fields = """<date when-iso="-0043-03-15"/>, <date notAfter="1801"/>,
    <biblScope from="1801" to="1803"/>"""
    assert (
        project.body(f"<bibl>{fields}</bibl>").text()
        == "15 March 44 BCE, 1801 or earlier, 1801–1803"
    )
