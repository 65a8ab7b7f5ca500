import pytest

GREEK = "ὁ ποταμὸς ῥεῖ"
LATIN = "non est in urbe sed ad flumen, et cum navis ex portu venit, quod ab amicis ut semper"
ENGLISH = "the river and the weir of the town, which was not that which you have seen with his boat"


def listing(*languages):
    return f"<langUsage>{''.join(f'<language ident={each}/>' for each in languages)}</langUsage>"


CASES = {
    "an edition among its commentary": (
        f'<head>{ENGLISH}</head><div type="edition" xml:lang="ocm-Latn"><ab>svasti</ab></div>'
        f'<div type="commentary"><p>{ENGLISH}</p></div>',
        *(listing('"en"'), "ocm-Latn"),
    ),
    "an edition that is lost": (
        f'<div type="edition" xml:lang="grc"><gap/></div><div type="commentary">{ENGLISH}</div>',
        *("", "grc"),
    ),
    "a translation": (
        f'<p>Ad lectorem</p><div type="translation" xml:lang="eng"><p>{ENGLISH}</p></div>',
        *(listing('"la"'), "en"),
    ),
    "most words": (f'<p xml:lang="lat">{LATIN}</p><p xml:lang="fr">Fin</p>', "", "la"),
    "not the notes": (f'<p xml:lang="la">Ave<note xml:lang="de">{ENGLISH}</note></p>', "", "la"),
    "not a quotation": (f'<p>{ENGLISH} <q xml:lang="la">ave</q></p>', "", "en"),
    "usage": ("<p>Ave</p>", listing('"de" usage="5"', '"la" usage="95"'), "la"),
    "the script": (f"<p>{GREEK}</p>", listing('"la"', '"grc"'), "grc"),
    "the script again": ("<p>Ave</p>", listing('"grc"', '"la"'), "la"),
    "the words": (f"<p>{LATIN}</p>", listing('"en"', '"la"'), "la"),
    "a transliteration": ("<p>svasti</p>", listing('"san"'), "sa"),
    "an older form": (f"<p>{ENGLISH}</p>", listing('"enm"', '"en"'), "enm"),
    "only quotations are listed": (f"<p>{ENGLISH}</p>", listing('"la"'), "en"),
    "a name for a code": (
        "<p>Oui</p>",
        "<langUsage><language>français</language></langUsage>",
        "fr",
    ),
}


@pytest.mark.parametrize(("body", "profile", "language"), CASES.values(), ids=CASES)
def test_the_language_is_the_works(described, body, profile, language):
    assert described(body=body, profile=profile, root='xml:lang="en"').language == language
    assert not described.warnings["doubtful-language"]


@pytest.mark.parametrize(("text", "language"), [(GREEK, "grc"), ("כתב", ""), (LATIN, "")])
def test_the_root_does_not_win_against_the_text(described, text, language):
    metadata = described(body=f"<p>{text}</p>", root='xml:lang="en"')
    assert (metadata.language, metadata.title_language) == (language, "en")
    assert described.warnings["doubtful-language"] == 1


def test_a_manuscripts_main_language_comes_before_a_list(described):
    source = '<msDesc><msContents><textLang mainLang="non"/></msContents></msDesc>'
    assert described(source=source, profile=listing('"is"', '"non"')).language == "non"
