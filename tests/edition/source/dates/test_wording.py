"""From words to limits, and back to a label."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edition.source.dates.labels import label, life_label, sortable_label, year_label
from edition.source.dates.wording import read_wording

# The wording, its limits, and its label where that is not the wording.
WORDINGS = """
1850 | 1850
1625. | 1625 | 1625
[1853?] | 1853 | 1853?
950 | 0950
M.DC.XXV. | 1625 | 1625
1625 [i.e. 1626] | 1626 | 1626
١٨٥٠ | 1850 | 1850
14 May 1891 | 1891-05-14
May 14th, 1891 | 1891-05-14 | 14 May 1891
Wien, am 3. März 1850 | 1850-03-03 | 3 March 1850
le 1er 7bre 1784 | 1784-09-01 | 1 September 1784
14.5.1891 | 1891-05-14 | 14 May 1891
14/5/1891 | 1891-05-14 | 14 May 1891
4/5/1891 | 1891 | 1891
1850年5月3日 | 1850-05-03 | 3 May 1850
30 February 1850 | 1850 | 1850
III Kal. Mai. 1500 | 1500 | 1500
the Sunday after Easter 1850 | 1850 | 1850
12 February 1700/01 | 1701-02-12 | 12 February 1701
c. 1270 | 1270–1270
um 1270 | 1270–1270 | c. 1270
ca. 1335-45 AD | 1335–1345 | c. 1335–1345
1850–52 | 1850–1852 | 1850–1852
1850/51 in Wien | 1850–1851 | 1850–1851
1801–02 | 1801–1802 | 1801–1802
1801-02 | 1801-02 | February 1801
2004-03 (second issue) | 2004-03 | March 2004
1850-05/1850-06 | 1850-05–1850-06 | May–June 1850
issue 1850-05 | 1850 | 1850
1899/00 | 1899–1900 | 1899–1900
1926--1943 | 1926–1943 | 1926–1943
1852 or 1850 | 1850–1852 | 1850–1852
1850, 1852 | 1850–1852 | 1850–1852
from 1850 to 1852 | 1850–1852 | 1850–1852
16.–20. September 1860 | 1860-09-16–1860-09-20 | 16–20 September 1860
May 3-5, 1850 | 1850-05-03–1850-05-05 | 3–5 May 1850
Dezember/Januar 1851 | 1850-12–1851-01 | December 1850 – January 1851
Between 22 June and 29 August 1816 | 1816-06-22–1816-08-29 | 22 June – 29 August 1816
24. Mai [post 1855] | 1855– | 1855 or later
1850- | 1850– | 1850 or later
No later than 29 August 1816 | –1816-08-29 | 29 August 1816 or earlier
44 BC | -0044 | 44 BCE
15 March 44 v. Chr. | -0044-03-15 | 15 March 44 BCE
1388–1352 BCE | -1388–-1352
384-22 B.C. | -0384–-0322 | 384–322 BCE
106-43 av. J.-C. | -0106–-0043 | 106–43 BCE
31 BC – AD 14 | -0031–0014 | 31 BCE – 14 CE
AD 14-37 | 0014–0037 | 14–37
1850s | 1850–1859
[18--] | 1800–1899
19th century | 1801–1900
early fifteenth-century | 1401–1450
2. Hälfte des 15. Jh. | 1451–1500
fin du XIIIe siècle | 1251–1300
1erq. 13es. | 1201–1225
s. xiii/xiv | 1201–1400
3rd century BC | -0300–-0201
late 2nd - early 1st c. BCE | -0150–-0051
1040 A.H. | 1630-08-10–1631-07-29 | 1040 A.H. (1630–1631)
1187 AH / 1773 AD | 1773 | 1773
1187/1773 | 1773 | 1773
12 Rabīʿ al-thānī 1187 | 1773-07-03 | 12 Rabīʿ al-thānī 1187 (3 July 1773)
5 Iyar 5708 | 1948-05-14 | 5 Iyar 5708 (14 May 1948)
18 brumaire an VIII | 1799-11-09 | 18 brumaire an VIII (9 November 1799)
23 April 1616 O.S. | 1616-05-03 | 23 April 1616 Julian (3 May 1616)
972 Śaka |
A.M. 6850 |
972 Śaka (1050 CE) | 1050 | 1050
"""


@pytest.mark.parametrize("row", WORDINGS.strip().splitlines())
def test_wordings(row):
    wording, limits, *said = (cell.strip() for cell in row.split("|"))
    date = read_wording(wording)
    assert (str(date), label(date)) == (limits, *(said or [wording]))


@pytest.mark.parametrize(
    "wording", ["", "o. D.", "1. Februar", "Amenophis III.", "folio 123", "5600", "mix", "0000"]
)
def test_words_that_hold_no_date(wording):
    assert read_wording(wording) is None


def test_an_estimate_is_no_known_year():
    assert read_wording("1270?").known == (1270, 0, 0)
    assert read_wording("c. 1270").known is None
    assert sortable_label(read_wording("c. 1270")) == "c. 1270"


def test_a_life():
    born, died, unsure = map(read_wording, ("3 May 1801", "1850", "1799/1800"))
    assert (year_label(born), life_label(born, died)) == ("1801", "1801–1850")
    assert life_label(unsure, died) == "born 1799–1800, died 1850"


WORDS = """0 3 13 31 00 44 950 1187 1850 5708 9999 - / , ( ? § ~ May Adar rajab brumaire an xv
century 1850s half BC AD AH O.S. c. after or late 1850-13-40 0.0.0000 00-- 000s""".split()


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from(WORDS), max_size=7),
    st.sampled_from(["gregorian", "julian", "hijri", "hebrew", "republican", "regnal"]),
)
def test_any_words_give_nothing_or_a_date_that_can_be_said(words, calendar):
    if date := read_wording(" ".join(words), calendar):
        assert label(date)
        assert not (date.first and date.last) or date.first <= date.last
