"""What the attributes of a field say, in words."""

import re

from django.utils.translation import npgettext_lazy, pgettext, pgettext_lazy

from edition.display.fields.terms import term
from edition.display.languages import language_name
from edition.source.dates.labels import label
from edition.source.metadata.fields import Field
from edition.source.metadata.languages import language_tag
from edition.static_copy.languages import per_language

# By attribute and value.
_STATEMENTS = {
    "cert low": pgettext_lazy("catalogue", "doubtful"),
    "cert medium": pgettext_lazy("catalogue", "probable"),
    "cert high": pgettext_lazy("catalogue", "certain"),
    "contemporary true": pgettext_lazy("catalogue", "contemporary"),
    "contemporary false": pgettext_lazy("catalogue", "not contemporary"),
    "defective true": pgettext_lazy("catalogue", "defective"),
    "defective false": pgettext_lazy("catalogue", "complete"),
    "eol all": pgettext_lazy("catalogue", "all hyphens at line ends are kept"),
    "eol hard": pgettext_lazy("catalogue", "only hard hyphens at line ends are kept"),
    "eol none": pgettext_lazy("catalogue", "hyphens at line ends are removed"),
    "eol some": pgettext_lazy("catalogue", "some hyphens at line ends are kept"),
    "marks all": pgettext_lazy("catalogue", "all marks are kept"),
    "marks none": pgettext_lazy("catalogue", "no marks are kept"),
    "marks some": pgettext_lazy("catalogue", "some marks are kept"),
    "method markup": pgettext_lazy("catalogue", "shown by markup"),
    "method silent": pgettext_lazy("catalogue", "made silently"),
    "precision low": pgettext_lazy("catalogue", "approximate"),
    "scope major": pgettext_lazy("catalogue", "main hand"),
    "scope minor": pgettext_lazy("catalogue", "lesser hand"),
    "scope sole": pgettext_lazy("catalogue", "only hand"),
    "status free": pgettext_lazy("catalogue", "freely available"),
    "status restricted": pgettext_lazy("catalogue", "restricted"),
}
_PHRASES = {
    "atLeast": pgettext_lazy("catalogue", "at least %(value)s"),
    "atMost": pgettext_lazy("catalogue", "at most %(value)s"),
    "calendar": pgettext_lazy("catalogue", "calendar: %(value)s"),
    "class": pgettext_lazy("catalogue", "class: %(value)s"),
    "evidence": pgettext_lazy("catalogue", "evidence: %(value)s"),
    "hand": pgettext_lazy("catalogue", "hand: %(value)s"),
    "max": pgettext_lazy("catalogue", "at most %(value)s"),
    "medium": pgettext_lazy("catalogue", "medium: %(value)s"),
    "min": pgettext_lazy("catalogue", "at least %(value)s"),
    "otherLangs": pgettext_lazy("catalogue", "also %(value)s"),
    "resp": pgettext_lazy("catalogue", "according to %(value)s"),
    "scribe": pgettext_lazy("catalogue", "scribe: %(value)s"),
    "scribeRef": pgettext_lazy("catalogue", "scribe: %(value)s"),
    "script": pgettext_lazy("catalogue", "script: %(value)s"),
    "scriptRef": pgettext_lazy("catalogue", "script: %(value)s"),
    "status": pgettext_lazy("catalogue", "status: %(value)s"),
    "who": pgettext_lazy("catalogue", "by %(value)s"),
}
_COUNTS = {
    "columns": npgettext_lazy("catalogue", "%(value)s column", "%(value)s columns", "last"),
    "hands": npgettext_lazy("catalogue", "%(value)s hand", "%(value)s hands", "last"),
    "ruledLines": npgettext_lazy(
        "catalogue", "%(value)s ruled line", "%(value)s ruled lines", "last"
    ),
    "streams": npgettext_lazy(
        "catalogue", "%(value)s stream of text", "%(value)s streams of text", "last"
    ),
    "writtenLines": npgettext_lazy(
        "catalogue", "%(value)s written line", "%(value)s written lines", "last"
    ),
}
# Their values need no word before them.
_TERMS = ("form", "material", "role")
_BARE = ("extent", "leaves", "mainLang", "quantity", "range", "value")
_TRUTH = {"0": "false", "1": "true"}
_RANGE = re.compile(r"[0-9]{1,6}(?:[ -][0-9]{1,6})?")


@per_language
def particulars(field: Field) -> list[str]:
    """Without those that its own words begin by saying."""
    words = _plain(field.opening)
    phrases = [label(field.date, pgettext)] if field.date else []
    for name, value in field.particulars:
        phrase = _phrase(name, value)
        is_named = name in ("scribe", "script", "medium") and _plain(value) in words
        phrases += [phrase] * (not is_named and _plain(phrase) not in words)
    return list(dict.fromkeys(phrases))


def _phrase(name: str, value: str) -> str:
    if statement := _STATEMENTS.get(f"{name} {_TRUTH.get(value, value)}"):
        return str(statement)
    if name in _COUNTS and _RANGE.fullmatch(value):
        ends = list(dict.fromkeys(re.split("[ -]", value)))
        return _COUNTS[name] % {"value": "–".join(ends), "last": int(ends[-1])}
    if name in ("mainLang", "otherLangs"):
        value = ", ".join(
            language_name(language_tag(tag) or tag, name == "otherLangs") for tag in value.split()
        )
    elif name in _TERMS:
        value = ", ".join(map(term, value.split()))
    if name in _TERMS or name in _BARE:
        return value
    if name in _PHRASES:
        return _PHRASES[name] % {"value": term(value) if name == "status" else value}
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()
    return pgettext("catalogue", "%(name)s: %(value)s") % {"name": words, "value": value}


def _plain(text: str) -> str:
    """Between spaces, so that only whole words are found in it."""
    words = re.findall(r"\w+", re.sub("['’ʻʿ]", "", text.casefold()))
    return f" {' '.join(words)} "
