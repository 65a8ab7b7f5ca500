"""Language tags, and the direction in which a text runs."""

import re
from typing import Literal
from unicodedata import bidirectional

_TAG = re.compile(r"([a-z]{2,3})((?:-[a-z\d]{1,8})*)", re.ASCII | re.IGNORECASE)

# The blocks that Unicode keeps for such scripts.
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\ufb1d-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)

# Catalogues use ISO 639-2, where BCP 47 and browsers want the two-letter code.
_CODES = """
    aa:aar ab:abk ae:ave af:afr ak:aka am:amh an:arg ar:ara as:asm av:ava ay:aym az:aze ba:bak
    be:bel bg:bul bh:bih bi:bis bm:bam bn:ben bo:bod:tib br:bre bs:bos ca:cat ce:che ch:cha co:cos
    cr:cre cs:ces:cze cu:chu cv:chv cy:cym:wel da:dan de:deu:ger dv:div dz:dzo ee:ewe el:ell:gre
    en:eng eo:epo es:spa et:est eu:eus:baq fa:fas:per ff:ful fi:fin fj:fij fo:fao fr:fra:fre
    fy:fry ga:gle gd:gla gl:glg gn:grn gu:guj gv:glv ha:hau he:heb hi:hin ho:hmo hr:hrv ht:hat
    hu:hun hy:hye:arm hz:her ia:ina id:ind ie:ile ig:ibo ii:iii ik:ipk io:ido is:isl:ice it:ita
    iu:iku ja:jpn jv:jav ka:kat:geo kg:kon ki:kik kj:kua kk:kaz kl:kal km:khm kn:kan ko:kor kr:kau
    ks:kas ku:kur kv:kom kw:cor ky:kir la:lat lb:ltz lg:lug li:lim ln:lin lo:lao lt:lit lu:lub
    lv:lav mg:mlg mh:mah mi:mri:mao mk:mkd:mac ml:mal mn:mon mr:mar ms:msa:may mt:mlt my:mya:bur
    na:nau nb:nob nd:nde ne:nep ng:ndo nl:nld:dut nn:nno no:nor nr:nbl nv:nav ny:nya oc:oci oj:oji
    om:orm or:ori os:oss pa:pan pi:pli pl:pol ps:pus pt:por qu:que rm:roh rn:run ro:ron:rum ru:rus
    rw:kin sa:san sc:srd sd:snd se:sme sg:sag si:sin sk:slk:slo sl:slv sm:smo sn:sna so:som
    sq:sqi:alb sr:srp ss:ssw st:sot su:sun sv:swe sw:swa ta:tam te:tel tg:tgk th:tha ti:tir tk:tuk
    tl:tgl tn:tsn to:ton tr:tur ts:tso tt:tat tw:twi ty:tah ug:uig uk:ukr ur:urd uz:uzb ve:ven
    vi:vie vo:vol wa:wln wo:wol xh:xho yi:yid yo:yor za:zha zh:zho:chi zu:zul
"""
_TWO_LETTERS = {long: codes[:2] for codes in _CODES.split() for long in codes.split(":")[1:]}
# What headers have in place of a tag: a name, or the code of a script that has one language.
_NAMES = {
    "latin": "la", "english": "en", "french": "fr", "français": "fr", "german": "de",
    "deutsch": "de", "italian": "it", "italiano": "it", "spanish": "es", "español": "es",
    "dutch": "nl", "nederlands": "nl", "arabic": "ar", "hebrew": "he", "sanskrit": "sa",
    "ancient greek": "grc", "egyp": "egy", "egyh": "egy", "egyd": "egy", "copt": "cop",
}  # fmt: skip


def language_tag(text: str) -> str:
    """The BCP 47 tag that `text` means, or "" if it is none."""
    match = _TAG.fullmatch(text.strip().replace("_", "-"))
    if not match or len(match[0]) > 64:
        return _NAMES.get(text.strip().lower().partition("-")[0], "")
    language = match[1].lower()
    return _TWO_LETTERS.get(language, language) + match[2]


def direction(text: str) -> Literal["ltr", "rtl"]:
    """By its letters, since files seldom declare it and a language may have several scripts."""
    if not _RIGHT_TO_LEFT.search(text):
        return "ltr"
    classes = [bidirectional(character) for character in text]
    return "rtl" if classes.count("R") + classes.count("AL") > classes.count("L") else "ltr"
