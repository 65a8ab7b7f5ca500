"""The names of languages."""

from django.conf.locale import LANG_INFO

# Django names the languages in which sites are written, but not those of the past.
_OLDER = {
    "akk": "Akkadian", "ang": "Old English", "arc": "Aramaic", "bo": "Tibetan", "cop": "Coptic",
    "cu": "Church Slavonic", "dum": "Middle Dutch", "egy": "Egyptian", "enm": "Middle English",
    "frm": "Middle French", "fro": "Old French", "gez": "Geʻez", "gmh": "Middle High German",
    "gml": "Middle Low German", "goh": "Old High German", "got": "Gothic", "grc": "Ancient Greek",
    "hbo": "Ancient Hebrew", "la": "Latin", "lad": "Ladino", "lzh": "Literary Chinese",
    "mul": "Several languages", "non": "Old Norse", "oc": "Occitan", "ota": "Ottoman Turkish",
    "pi": "Pali", "pro": "Old Occitan", "sa": "Sanskrit", "sga": "Old Irish", "syc": "Syriac",
    "und": "Undetermined", "xno": "Anglo-Norman", "yi": "Yiddish", "zh": "Chinese",
}  # fmt: skip


def language_name(tag: str) -> str:
    """In English, with any region or script in brackets. An unknown tag stands for itself."""
    language, _, variety = tag.partition("-")
    name = _OLDER.get(language) or LANG_INFO.get(language, {}).get("name")
    if not name:
        return tag
    return f"{name} ({variety})" if variety else str(name)
