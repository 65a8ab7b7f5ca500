"""In each case, braces mark a date, with its value after a bar. ~ is medium, and ? is low."""

import re

import pytest

from edition.source.dates.date import Date, Point
from edition.source.dates.finding import find_dates

SIGNS = {"high": "", "medium": "~", "low": "?"}

CASES = {
    ("en", None): """
    Written on {14 May 1891|1891-05-14}, and on {May 14th, 1891|1891-05-14}.
    the {third day of May|--05-03}; the {3d of may|--05-03}; on {May the twenty-first|--05-21}
    the {four and twentieth daye of Iune, in the yeare of our Lord God 1603|1603-06-24}
    this {first day of March, one thousand eight hundred and twelve|1812-03-01}
    {July fourth, seventeen seventy-six|1776-07-04}
    by {Feby. 3|--02-03}, or {Sept. 1850|1850-09}, or the {last day of April 1850|1850-04-30}
    the {xiith of Aprill, Anno Domini 1588|1588-04-12}
    on {2 May|--05-02} I left, in the {month of August|--08~}
    on the {12th inst.|---12~} and {14 May '91|--05-14~}
    {14-May-1891|1891-05-14} and {1891-05-14|1891-05-14} and {3/25/1914|1914-03-25}
    either order: {4/5/1891|1891?}, {4.5.1891|1891-05-04?}
    {12 February 1700/01|1701-02-12~}; {3 May 1700 O.S.|1700-05-14}
    {Sept: 3: 1750|1750-09-03}; {3 Janry 1750|1750-01-03}; c. {1270|1270~}; Mr. March 12
    {May 3–5, 1850|1850-05-03/1850-05-05}; from {May 3 to June 5, 1850|1850-05-03/1850-06-05}
    between the {3rd and the 9th of May|--05-03/--05-09}
    in {1848|1848~}, {1849|1849~} and {1851|1851~} few came; {1850–52|1850/1852~}
    in {44 BC|-0043}, {384–322 B.C.|-0383/-0321}, {A.D. 79|0079}, {1187 AH|1773-03-25/1774-03-13}
    the {Ides of March|--03-15}
    He left in May. 1850 was wet.
    On {3 May|--05-03} 1500 men came. On {4 May|--05-04}. In the year {1850|1850} none did.
    London, {1784|1784?}. {M. DC. LXXVI|1676~}.
    """,
    ("fr", None): """
    {l'an sept de la République, le 3 floréal|1799-04-22}
    {L'an mil sept cent quatre-vingt-quatre, le douze mars|1784-03-12}, devant nous
    {l’an de grâce mil six cens soixante et dix-sept et le\
 vendredy vingt uniesme jour du mois d'aoust|1677-08-21}
    le {premier janvier dix-huit cent quatre-vingt-dix-neuf|1899-01-01}
    le {1er 7bre 1784|1784-09-01}, ce {3 X.bre|--12-03}, du {29 7^b\
 1874|1874-09-29}, le {1ᵉʳ 8 bre|--10-01}
    le {xije jour de feurier l'an mil iiiic iiiixx et deux|1482-02-12}
    le {sept sept. 1784|1784-09-07}; le {3 may|--05-03}; en {mars 1784|1784-03}
    {An 1874 mois de Décembre|1874-12}
    le {18 brumaire an VIII|1799-11-09}; {9 therm. an 2|1794-07-27}
    {L'an deuxième de la République française une et indivisible, le douze germinal|1794-04-01}
    le {3e jour complémentaire de l'an six|1798-09-19}; en {nivôse an XII|1803-12-23/1804-01-21}
    le {vingt-et-un juin|--06-21}; le {2 sans-culottides an II|1794-09-18}
    en {l'an VIII|1799-09-23/1800-09-22}; {M. D. CC. L. XX|1770~}
    du {3 au 5 mai 1850|1850-05-03/1850-05-05}
    du {30 décembre au 2 janvier 1851|1850-12-30/1851-01-02}
    les {3|1850-05-03~}, {7|1850-05-07~} et {9 mai 1850|1850-05-09}
    de {1784 à 1789|1784/1789~}; en {mil huit cent douze|1812~}; le {4/5/1891|1891-05-04~}
    acte du {12 mars|--03-12} de 1500 livres
    le {14 sep¬\\ntembre\\n1784|1784-09-14}; le {14 mai|--05-14}\\n\\n1784
    """,
    ("de", 1854): """
    den {14ten May 1851|1851-05-14}, am {31. Jänner 1855|1855-01-31}, den {2 ten Merz|--03-02}
    am {einundzwanzigsten Hornung achtzehnhundertzwölf|1812-02-21}
    den {dritten Tag des Monats Juny im Jahre 1850|1850-06-03}
    Wien {12/3 854|1854-03-12~}; den {17. August 855|1855-08-17~}; {4. März [1]849|1849-03-04}
    {6. [August] 1855|1855-08-06}; {24. November [1850]|1850-11-24}; {19. Mai [1853?]|1853-05-19?}
    {24.6.1853|1853-06-24}; {7. 9. 1853|1853-09-07~}; {7. IX. 1853|1853-09-07}
    Trient, {9.1.54|--01-09~}
    vom {10/1|--01-10~} zu; am {12.3.|--03-12~} kam; vom {12. d. M.|---12~}
    {15. bis 17. März 1851|1851-03-15/1851-03-17}; {29./30. Juli 1855|1855-07-29/1855-07-30~}
    {5.|1447-02-05~} und {7. Februar 1447|1447-02-07}; Petersburg, {12./24. März 1850|1850-03-24~}
    {Jänner bis Februar 1851|1851-01/1851-02}; {1848/49|1848/1849~}; im Jahre {1620|1620}
    {1456 März 12|1456-03-12~}; am {25. Dezember 800|0800-12-25?}
    das Oktoberdiplom {1860|1860?}; seit {1850|1850~} am Rhein
    im Jahre {1848|1848}. Am {3. Mai|--05-03} kam; Anno {1850|1850} August Berg
    vom {30. v. M.|---30~}
    {Anno 1620. den 3. Maij|1620-05-03}; Brief v. {12. Mai² 1850|1850-05-12}
    {14. [Mai?] 1850|1850-05-14?}
    Wien {1784|1784?}, das Gesetz von {1691|1691?}, am {3. Mai d. J. 1850|1850-05-03}
    {3. Mai|--05-03} d. J.
    Nr. 12 {Mai 1850|1850-05}; am {29. Februar|--02-29}
    """,
    ("it", None): """
    li {12 Genaro 1650|1650-01-12}; il {1° maggio del 1850|1850-05-01}; {3 mag. 1850|1850-05-03}
    {L'anno milleottocentosessantuno, addì ventitré del mese di marzo|1861-03-23}
    il {ventotto febbraio millesettecento ottantaquattro|1784-02-28}; il {sei di agosto|--08-06}
    dal {3 al 5 dicembre|--12-03/--12-05}; nel {1848|1848~}; {44 a.C.|-0043}
    """,
    ("la", None): """
    {anno domini millesimo ducentesimo quinquagesimo, indictione octava,\
 die tertio mensis Maii|1250-05-03}
    {die vicesima prima Decembris anno ab incarnatione Domini M°CCC°LX°|1360-12-21}
    {Die XIX. Sept. Anni MDCCCXXXVII|1837-09-19}; {anno mccclxxxiiij|1384}
    {anno millesimo CCC nonagesimo, mense Iulio, die quinto|1390-07-05}
    {a.d. III Kal. Maias|--04-29}; {A.D. IV Id. Iul.|--07-12}; {pridie Nonas Iunias|--06-04}
    {Idibus Martiis|--03-15}
    {Kalendis Ianuariis|--01-01}; {ante diem sextum Nonas Octobres|--10-02}
    {quinto decimo kalendas Ianuarii anno MCCL|1250-12-18~}
    {postridie Idus Maias|--05-16}; die {ultima Aprilis|--04-30}; {CIƆ IƆ C XX|1620~}
    {anno MoCCoLo|1250}; {anno incarnationis dominice Mo CCo Lo primo|1251}
    {pridie Kal. Mart. 1504|1504-02-29~}; {VII Kal. Mart. 1504|1504-02-23~}
    {anno millesimo ducentesimo quinto kalendas Maii|1205-05-01?}
    """,
    ("", None): """
    {12/3 854|1854-03-12?}; {4/5/1891|1891?}; {25/3/1891|1891-03-25}; {douze mars 1784|1784-03-12}
    on {May 14|--05-14} he came; im Mai 20 Schüler; den {17. August 855|0855-08-17?}
    """,
}

NO_DATES = """
You may march 20 miles in August. These 3 may go, and the first may 1500 times be seen.
2. May I ask? The second march was long. Charles V may reign; I may not. March 12 miles!
Mars et Vénus; un mars rouge; sei mai stato; non mai; 3. August Berg; König August 1697 Mann
£1850, $ 1784, 1850 fl., 1784 livres, 1850,50, 1.850, 5120f, 1851 Gulden, 1850 %, the sum of 1851
la somme de mil huit cent douze francs; in 1500 cases; um 1850 Gulden; 1400 bis 1450 Mann
p. 1850, pp. 1203–1210, S. 1851, fol. 1784, Art. 1384, § 1850, n° 1848, No. 1851, Z. 1853/CUM
Thuc. 1.22.14; 1.2.3.1850; 2/3 der Stimmen; 1 1/2 Jahre; 66. 88. 132.; um 12.30 Uhr; 23/1860
30 February 1850; 31.4.1850; 29. Februar 1851; le trente et un avril; 32 May 1850; 1850-13-01
IX Id. Mart.; XX Kal. Mai.; 31 brumaire an VIII; le 18 brumaire; anno 753 A.U.C.
bei der A.C.; cite BC 3.2; the Śaka year 1112; l'an 700 de Rome; l'an III de son règne; v. 1851,
Berg jun. 1700; San Marco 1700; Dr. Jenner 1700
Louis XIV; MIX; Dr. Orr, M. D.; an 1500 Reiter; 30 a. d. Donau; die Seite; one thousand and one
"""


def lines(text):
    return [line.strip().replace("\\n", "\n") for line in text.strip().splitlines()]


def marked(text, language, year):
    written = Date(Point(year)) if year else None
    for start, end, iso, certainty in reversed(find_dates(text, language, written)):
        text = f"{text[:start]}{{{text[start:end]}|{iso}{SIGNS[certainty]}}}{text[end:]}"
    return text


@pytest.mark.parametrize(
    ("case", "language", "year"),
    [(case, *setting) for setting, cases in CASES.items() for case in lines(cases)],
)
def test_dates_are_found_with_their_value_and_certainty(case, language, year):
    assert marked(re.sub(r"{|\|.*?}", "", case), language, year) == case


@pytest.mark.parametrize("text", lines(NO_DATES))
def test_other_words_and_numbers_and_impossible_days_are_no_dates(text):
    for language in ("", "en", "de", "fr"):
        for year in (None, 1851):
            assert marked(text, language, year) == text
