"""The entities of HTML and of ISO 8879, which need no list. HTML has most of ISO's."""

from functools import cache
from html.entities import html5, name2codepoint
from unicodedata import category, normalize

_GREEK = dict(
    zip(
        "a b g d e z ee th i k l m n x o p r s t u ph kh ps oh".split(),
        "αβγδεζηθικλμνξοπρστυφχψω",
        strict=True,
    )
)
_GREEK_MARKS = {"gr": "", "acgr": "\u0301", "digr": "\u0308", "diagr": "\u0308\u0301"}
_OTHERS = {
    "sfgr": "ς", "epsis": "ϵ", "thetas": "θ", "phis": "ϕ", "jnodot": "ȷ", "ang90": "∟",
    "sbsol": "﹨", "samalg": "∐",
}  # fmt: skip


@cache
def standard_entities() -> dict[str, str]:
    known = {name[:-1]: text for name, text in html5.items() if name.endswith(";")} | _OTHERS
    for name, letter in _GREEK.items():
        for suffix, marks in _GREEK_MARKS.items():
            for stem, base in ((name, letter), (name.upper(), letter.upper())):
                if len(character := normalize("NFC", base + marks)) == 1:
                    known[stem + suffix] = character
    # ISOgrk4 has the Greek symbols once more, in bold.
    return known | {f"b.{name}": text for name, text in known.items() if "Α" <= text <= "ϵ"}


def is_rare_symbol(name: str) -> bool:
    """Lists give such names to letters: `nsup` is ⊅ in HTML, and a raised n to a medievalist."""
    first = standard_entities()[name][0]
    return name not in name2codepoint and first >= "←" and category(first) == "Sm"
