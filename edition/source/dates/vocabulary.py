"""The words of dates, and the names of calendars, in the usual languages of catalogues.

All are patterns for text that has been through `plain`.
"""

import re
import unicodedata

from edition.source.dates.calendars import HEBREW, HIJRI, JULIAN, REPUBLICAN
from edition.source.dates.date import GREGORIAN

_SECOND = r"[ -](?:ii|2|(?:al|ath|ul|at)[ -](?:th?ani\w*|akhir\w*))"
_FIRST = r"(?:[ -](?:i|1|(?:al|ul)[ -](?:awwal|ula)))?"

# In the order of their numbers. The Julian calendar has the Gregorian names.
MONTHS = {
    GREGORIAN: [
        r"[ij]an(?:uar\w*|vier|v|eiro)?|ja?e?nner|genn(?:aio)?|enero",
        r"feb(?:r|ruar\w*|er|braio|rero)?|fev(?:r|rier|ereiro)?",
        r"mar(?:ch|s|z|zo|co|t|ti[aiou]s?)?|maerz|maart",
        r"apr(?:il\w*)?|avr(?:il)?|abril",
        r"ma[iy]o?|maii|maius|maggio|mei",
        r"[ij]un(?:e|i|y|io|ii|ius|ho)?|juin|giugno",
        r"[ij]ul(?:y|i|io|ii|ius|ho)?|juil(?:let|l)?|luglio",
        r"aug(?:ust(?:i|o|us)?)?|aous?t|agosto",
        r"sep(?:t|tie?mb\w+|temb\w+)?|sett?emb\w+|7b(?:re|er|ris)",
        r"o[ck]t(?:ob\w+|ubre)?|ottobre|outubro|8b(?:re|er|ris)",
        r"nov(?:i?emb\w+)?|9b(?:re|er|ris)",
        r"de[cz](?:emb\w+)?|dici?embre|(?:10|x)b(?:re|er|ris)",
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
