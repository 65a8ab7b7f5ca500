"""What the script and the commonest words of a text say for and against a language.

They choose among the languages that a file names. Only a few scripts name one by themselves.
"""

import re
import unicodedata
from collections import Counter
from functools import cached_property

# By the first word of its letters' names in Unicode: its code, and the languages usual in it.
_SCRIPTS = {
    "GREEK": ("grek", "grc el gmy"),
    "COPTIC": ("copt", "cop"),
    "CYRILLIC": ("cyrl", "ru cu orv uk be bg mk sr"),
    "ARABIC": ("arab", "ar fa ota ur ps chg"),
    "HEBREW": ("hebr", "he hbo yi arc jrb lad"),
    "SYRIAC": ("syrc", "syc syr arc"),
    "ETHIOPIC": ("ethi", "gez am ti"),
    "ARMENIAN": ("armn", "hy xcl"),
    "GEORGIAN": ("geor", "ka oge"),
    "DEVANAGARI": ("deva", "sa hi mr ne"),
    "TIBETAN": ("tibt", "bo xct"),
    "TAMIL": ("taml", "ta"),
    "CJK": ("hani", "zh lzh och ja ko"),
    "HIRAGANA": ("jpan", "ja"),
    "HANGUL": ("kore", "ko"),
}
_IN_OTHER_SCRIPTS = {language for _, usual in _SCRIPTS.values() for language in usual.split()}
# A language, with the older forms and neighbours that share these words.
_WORDS = {
    "en enm sco": "the and of that with which was for his this have not from you are",
    "de gmh gml gsw nds": "der die und das nicht mit von den ist ich sich ein auch dem zu",
    "fr fro frm xno": "le les et des une qui que dans pour pas vous du il au je",
    "it": "il che di della non per una con gli sono nel alla più come questo",
    "es osp": "el los las que por con una del para como más pero su y se",
    "pt": "os que não uma com para do da dos das em ao mais seu o",
    "nl dum": "het een van dat niet met zijn voor ook aan ik op te hij maar",
    "la": "et est non cum quod ad ut sed qui quae enim atque esse ex ab",
}
_FAMILIES = {language: family for family in _WORDS for language in family.split()}
_COMMON = {family: frozenset(words.split()) for family, words in _WORDS.items()}
_MODERN_GREEK = frozenset("να θα δεν ειναι στο στην στον".split())
_WORD = re.compile(r"[^\W\d_]+")


class Clues:
    def __init__(self, text: str) -> None:
        self._text = unicodedata.normalize("NFC", text).lower()

    @cached_property
    def script(self) -> str:
        """That of most of its letters, as Unicode names it."""
        if len(self._text.encode("ascii", "ignore")) > 0.9 * len(self._text):
            return "LATIN"
        letters: Counter[str] = Counter()
        for character, count in Counter(self._text).items():
            if character.isalpha():
                name = unicodedata.name(character, "").partition(" ")[0]
                letters["HIRAGANA" if name == "KATAKANA" else name] += count
        # Japanese may have more Han characters than kana.
        if letters["HIRAGANA"] > letters.total() / 4:
            return "HIRAGANA"
        return max(letters, key=letters.__getitem__, default="")

    @cached_property
    def _counts(self) -> Counter[str]:
        """How often the common words of each family occur, where that is often enough to tell."""
        words = _WORD.findall(self._text)
        counts = Counter({f: sum(map(common.__contains__, words)) for f, common in _COMMON.items()})
        return counts if max(counts.values()) >= max(3, len(words) / 12) else Counter()

    def rules_out_script(self, tag: str) -> bool:
        """English and its like are not written in another script, unless the tag says so."""
        language, *subtags = tag.lower().split("-")
        return (
            language in _FAMILIES
            and self.script in _SCRIPTS
            and _SCRIPTS[self.script][0] not in subtags
        )

    def rules_out(self, tag: str) -> bool:
        """By its script, or by words that are plainly another language's."""
        if self.rules_out_script(tag):
            return True
        family, most = _FAMILIES.get(tag.partition("-")[0]), max(self._counts.values(), default=0)
        return family is not None and most >= 6 and self._counts[family] * 5 < most

    def support(self, tag: str) -> int:
        """1 if the text looks like that language, -1 if it would have to be transliterated."""
        language, *subtags = tag.lower().split("-")
        if self.script in _SCRIPTS:
            code, usual = _SCRIPTS[self.script]
            return int(language in usual.split() or code in subtags)
        if self.script == "LATIN" and language in _IN_OTHER_SCRIPTS and "latn" not in subtags:
            return -1
        return int(
            0 < self._counts[_FAMILIES.get(language, "")] == max(self._counts.values(), default=0)
        )

    def language(self) -> str:
        """Where the script leaves no doubt."""
        if self.script != "GREEK":
            return {"HIRAGANA": "ja", "HANGUL": "ko", "COPTIC": "cop"}.get(self.script, "")
        letters = unicodedata.normalize("NFD", self._text)
        if _MODERN_GREEK.intersection(re.sub(r"[^\w\s]", "", letters).split()):
            return "el"
        return "grc" if re.search("[\u0313\u0314\u0342]", letters) else ""
