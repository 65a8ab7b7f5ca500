"""The words of dates, and the names of calendars, in the usual languages of catalogues.

All are patterns for text that has been through `plain`.
"""

import re
import unicodedata

from edition.source.dates.calendars import HEBREW, HIJRI, JULIAN, REPUBLICAN
from edition.source.dates.date import GREGORIAN

_SECOND = r"[ -](?:ii|2|(?:al|ath|ul|at)[ -](?:th?ani\w*|akhir\w*))"
_FIRST = r"(?:[ -](?:i|1|(?:al|ul)[ -](?:awwal|ula)))?"
# An ending, and not the rest of a compound such as "Oktoberdiplom".
_CASE = r"(?:\w{1,3}|r?ibus)?"
_MONAT = "mon(?:ath?|d)s?"
_BER = "(?:re?|er|ris)"
# Before what is a month only there.
_AFTER_DAY = r"(?<=\d )"

# In the order of their numbers. The Julian calendar has the Gregorian names.
MONTHS = {
    GREGORIAN: [
        rf"[ij]an(?:[uv]ar{_CASE}|[uv]ier|v|r?y|eiro)?|[ij](?:a?e|a)nner|genn(?:a[ijr]o)?|genaro"
        rf"|enero|{_AFTER_DAY}gen",
        rf"feb(?:r?y?|[rv]uar{_CASE}|er|b|b?ra[ijr]o|rero)|feb?[uv]rier|fev(?:r|ereiro)?"
        "|hornungs?",
        rf"mar(?:che?|s|t?z|zo|co|t|ti[aijou]s?|ci[ij]|ty)?|ma?ert?z|maart|lenz{_MONAT}",
        rf"apr(?:l|ill?{_CASE})?|avr|a[uv]ril|apvril|abril|oster{_MONAT}",
        rf"ma[ijy]o?|ma[iy]en|maye|mai[ij]s?|mai[au]s|maji|magg(?:io)?|mei"
        rf"|wonne{_MONAT}|{_AFTER_DAY}mag",
        rf"[ij]un(?:e|y|i|io|i[ij]s?|i[au]s|ho)?|[ij]uing?|giu(?:gno)?|zugno|brach{_MONAT}",
        r"[ij]ul(?:ye?|i|io|i[ij]s?|i[au]s|ho)?|[ij]uil(?:let|l)?|lug(?:lio)?|lulio"
        rf"|heu{_MONAT}|quinc?til{_CASE}",
        rf"aug(?:t|ust(?:[io]|[aiu]s)?)?|aous?t|agosto|ernte{_MONAT}|sextil{_CASE}"
        rf"|{_AFTER_DAY}ago",
        rf"sep(?:tr?|tie?mb{_CASE}|temb{_CASE}|tb{_BER})?|sett?emb{_CASE}|(?:7|vii)b{_BER}"
        rf"|herbst{_MONAT}|{_AFTER_DAY}(?:sett?|7b)",
        rf"o[ck]t(?:r|ob{_CASE}|ubre|b{_BER})?|ottobre|outubro|(?:8|viii)b{_BER}|wein{_MONAT}"
        rf"|{_AFTER_DAY}(?:ott|octo|8b)",
        rf"nov(?:r|b{_BER})?|no[uv]i?emb{_CASE}|(?:9|ix)b{_BER}|{_AFTER_DAY}9b",
        rf"de[cz](?:r|emb{_CASE}|b{_BER})?|dici?embre|(?:10|x)b{_BER}|christ{_MONAT}"
        rf"|{_AFTER_DAY}(?:dic|xb)",
    ],
    HIJRI: [
        "muharr[ae]m|محرم", "safar|صفر", f"rabi(?!'?{_SECOND})'?{_FIRST}|ربيع الاول",
        f"rabi'?{_SECOND}|ربيع (?:الثاني|الاخر)", f"d?[jg]umada(?!{_SECOND}){_FIRST}|جمادى الاولى?",
        f"d?[jg]umada{_SECOND}|جمادى (?:الثاني|الاخر)ة?", "rad?[jg]ab|رجب", "[sc]h?a'?ban|شعبان",
        "rama[dz]h?an|رمضان", "[sc]h?awwal|شوال", r"dh?u[ 'al-]*[qk][ai]'?dah?|ذ[وي] القعدة",
        r"dh?u[ 'al-]*hi[djg]+ah?|ذ[وي] الحجة",
    ],
    HEBREW: [
        "niss?an", "iyy?ar", "si[vw]an", "tamm?uz", "a[vb](?= [3-5]\\d{3})", "ell?ul", "tishre?i",
        "(?:mar)?c?hesh?[vw]an", "kisle[vw]", "te[vb]eth?", "sh?e?[vb]at",
        "adar(?! (?:ii|2|sheni|bet)\\b)(?: i| rishon| alef)?", "adar (?:ii|2|sheni|bet)|ve-?adar",
    ],
    REPUBLICAN: [
        *"""vendemiaire brumaire frimaire nivose pluviose ventose germinal floreal prairial
        messidor thermidor fructidor""".split(),
        "(?:jours? )?complementaires?|sans-?culottides?",
    ],
}  # fmt: skip

ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""".split()

BEFORE_THE_ERA = (
    r"b\.? ?c\.?(?: ?e\.?)?|before christ|v(?:or|\.)? ?chr(?:istus|\.)?|v\. ?u\. ?z\.?"
    r"|av(?:ant|\.)? ?j\.?-? ?c\.?|a(?:nte|\.) ?chr(?:istum|\.)?(?: ?n\.)?|a\. ?(?:de )?c\.(?! ?\d)"
    r"|до н\. ?э\.?|π\. ?χ\.?"
)
COMMON_ERA = (
    r"a\.? ?d\.?|c\.? ?e\.?|anno domini|n(?:ach|\.)? ?chr(?:istus|\.)?|d\. ?(?:de )?c\."
    r"|ap(?:res|r?\.)? ?j\.?-? ?c\.?|н\. ?э\.?|μ\. ?χ\.?|م"
)
# These count only beside a year.
ERAS = {
    HIJRI: r"a\.? ?h\.?|h\.?|d\. ?h\.?|hij?ri|hijra|hegir[ae]|هـ?",
    JULIAN: r"o\.? ?s\.?|old style|julian|a\. ?st\.?|st\. ?v\.?",
    # The creation of the world has several dates.
    "AM": r"a\.? ?m\.?|anno mundi",
    "other": r"s?h?aka|caka|(?:vikrama? )?samvat|v\.? ?s\.?|b\.? ?s\.?|a\.? ?g\.?|s\.? ?h\.?"
    r"|b\. ?e\.?|a\. ?s\.?|a\.? ?u\.? ?c\.?|e\.? ?c\.?|shamsi|mali|rumi|seleucid",
}

# What a word does in a date. The first that fits counts.
SIGNS = {
    "after": r"not before|no earlier than|nicht vor|after|post|since|from|nach|seit|ab|apres|depuis"
    r"|dopo|despues de",
    "before": r"not after|no later than|nicht nach|before|ante|by|vor|avant|prima del|antes de",
    "onwards": r"or later|or after|onwards?|oder spater",
    "backwards": r"or earlier|or before|oder fruher",
    "circa": r"circa|ca\.?|c\.?(?= ?\d)|about|around|approx\w*\.?|um|gegen|etwa|vers|v\.(?= ?\d{3})"
    r"|env(?:iron|\.)|verso|hacia|omstreeks|ок\.",
    "century": r"-?(?:centur(?:y|ies)|cent\.?|jahrhundert\w*|jh(?:dt?|s)?\.?|siecles?|s\."
    r"|saec\w*\.?|sec(?:ol[oi]|ulo|\.)?|siglos?|eeuw|век\w*|вв?\.)",
    "half": r"half|halfte|h\.(?= ?(?:des )?\d)|moitie|meta|mitad",
    "quarter": r"quarter|viertel|quart|quarto|q\.",
    "third": r"drittel|tiers",
    "early": r"(?:early|beginning|anfang|fruhe[sn]?|debut|inizio|in\.|ineunte)-?",
    "middle": r"(?:mid|middle|mitte|milieu|med\.)-?",
    "late": r"(?:late|end|ende|spate[sn]?|fine?|ex\.|exeunte)-?",
    "until": r"to|until|till|bis|jusqu'(?:a|en)",
    "and": r"and|or|und|oder|et|ou|au?(?= \d)",
    "filler": r"the|of|in|on|between|den|des|dem|am|im|zwischen|le|du|de|del|en|entre|anno|year",
}
UNDATED = re.compile(
    r"\W*(?:unknown|undated|no date|not known|n\.? ?d\.?|s\.? ?[ad]\.?|o\.? ?[dj]\.?|unbekannt"
    r"|undatiert|inconnue?|sans date|ignot[ao])?\W*"
)

# These are often described by one that we know, which they are not.
_OTHER_CALENDARS = re.compile(
    r"\bsolar|shamsi|jalali|persian|fiscal|\bmali|\brumi|coptic|ethiop|alexandri|seleucid|byzantin"
    r"|revised|julian day|roman republic|chin[ae]|\bnot?\b|\bnon\b|\bpre\b"
)
_CALENDAR_NAMES = {
    GREGORIAN: r"gregor|new style|common era|neue[nr]? stil|григориан|ميلادي|q12138$|q1985727$"
    r"|\b(?:ns|ce|ad|greg|christian|western)$",
    JULIAN: r"[ij]ulia[an]|julien|giulian|old style|alte[nr]? stil|юлиан|q11184$|q1985786$"
    r"|\b(?:os|jul)$",
    HIJRI: r"hi[dj]+r|hidschr|higr[ai]|hicri|h?egir|islam|muslim|musulman|هجر|q28892$|\bah$",
    HEBREW: r"hebr|ebraic|jewish|ju[e]?disch|jui[fv]|judi[oa]|joods|עברי|q44722$",
    REPUBLICAN: r"revolu[tc]|rivoluz|repub+li[ck]a|q181974$|\bfrench$",
}
_CALENDARS = [(name, re.compile(pattern)) for name, pattern in _CALENDAR_NAMES.items()]
_MARKS = {ord(mark): "'" for mark in "ʿʾʻʼ‘’`"} | {ord(dash): "-" for dash in "‐‑‒–—−"}


def plain(text: str) -> str:
    """Without capitals and accents, and with ASCII's digits, hyphen and apostrophe."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text).translate(_MARKS)
        kept = (c for c in letters if not unicodedata.combining(c))
        text = "".join(str(unicodedata.decimal(c, c)) for c in kept)
    return " ".join(text.lower().split())


def calendar_named(*names: str) -> str | None:
    """The calendar that the first of these names means, unless any names a different one."""
    texts = [plain(re.sub(r"[_#/-]|(?<=[a-z])(?=[A-Z])", " ", name)) for name in names]
    if any(map(_OTHER_CALENDARS.search, texts)):
        return None
    for text in texts:
        found = [(m.start(), name) for name, pattern in _CALENDARS if (m := pattern.search(text))]
        if found:
            return min(found)[1]
    return None
