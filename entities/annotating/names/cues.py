"""The few words that are known beforehand, folded. An edition's own are learnt from its tags."""

from edition.text.folding import folding_for


def _fold(text: str) -> list[str]:
    return folding_for({}).fold(" ".join(text.split())).split()


def _words(text: str) -> frozenset[str]:
    return frozenset(_fold(text))


# A full stop after one of these does not end a sentence.
ABBREVIATED_TITLES = _words(
    """avv capt cav col dhr dns dnus dott dr frl gen hr hrn lieut m me messrs mgr mlle mm mme mr mrs
    ms prof rev revd sig sr sra vve"""
)
# In "der Bischof von Brixen", the name is a place's.
OFFICES = _words("abbé abate bischof erzbischof kardinal minister pfarrer")
# These are titles only with a capital.
AMBIGUOUS_TITLES = _words("col conte don gen general m major me miss mm ms pater rev")
# A person's name follows these. In English, French, German, Italian, Latin, Spanish and Dutch.
TITLES = (
    ABBREVIATED_TITLES
    | OFFICES
    | AMBIGUOUS_TITLES
    | _words(
        """admiral archbishop aunt baron baroness bishop captain cardinal colonel countess dame
        doctor duchess duke earl king lady lieutenant lord madam pope prince princess professor
        queen reverend sir uncle widow
        baronne chevalier citoyen citoyenne comte comtesse demoiselle docteur duc madame
        mademoiselle maître marquis marquise messieurs messire monseigneur monsieur sieur sieurs
        veuve vicomte
        doktor erzherzog frau fräulein freiherr freiherrn fürst fürsten fürstin graf grafen gräfin
        herr herren herrn herzog hofrat hofrath prinz witwe wittwe
        barone cavaliere contessa donna dottor dottore marchese messer messere monsignor monsignore
        signor signora signore signorina
        dominus domini domino dominum domina dominam dominae frater fratris fratri fratrem magister
        magistri magistro magistrum
        doña señor señora heer juffrouw mevrouw mijnheer"""
    )
)
# German makes any number of titles with these, such as Unterrichtsminister.
TITLE_ENDINGS = tuple(
    word + ending
    for word in _fold(
        "bischof director direktor minister präsident alrath alrat srath srat sekretär"
    )
    for ending in ("", "s", "es", "en")
)
# After one of these and "of", a place is named.
PLACES = _words(
    """city county diocese parish town village arrondissement canton commune département diocèse
    paroisse ville città comune diocesi parrocchia ciudad"""
)
OF = _words("of d de di")
# A place follows these directly.
BEFORE_PLACE = _words("dorf dorfe gemeinde stadt")
# They may stand inside a name, or before one.
PARTICLES = _words("al d da de degli del della den der des di du el la le v van von zu")
# A word that often has one of these before it is a common noun, though German gives it a capital.
ARTICLES = _words(
    """the his her my our their this le les un une ce cette son sa ses mon notre votre
    der die das dem den des ein eine einem einen einer eines diese diesem diesen dieser dieses im am
    vom zum zur mein meine meinem meinen meiner sein seine seinem seinen seiner ihr ihre ihrem ihren
    ihrer unser unsere unserer il lo la gli una uno el los las het een"""
)

# Each group has the endings that one word may take, with "-" for none.
_DECLENSIONS = {
    "da de en nl no sv": ["- s"],
    "de": ["- es n en ens ns"],
    "la": [
        *("us i o um e", "a ae am e", "- is i em e", "- nis ni nem ne", "es is i em e"),
        *("ae arum is as", "i orum is os", "er ri ro rum", "s tis ti tem te"),
    ],
    "el grc": ["ος ου ω ον ε ο", "ης ου ους η ην ει", "α ας αν ης", "αι ων αις ας", "- ος ι α"],
}


def endings_in(language: str) -> set[tuple[str, str]]:
    """Each with one that may take its place. For an unknown language, those of all."""
    code = language.partition("-")[0]
    groups = [
        ["".join(_fold(ending)) for ending in group.split()]
        for languages, declensions in _DECLENSIONS.items()
        if code in (*languages.split(), "", "und", "mul")
        for group in declensions
    ]
    return {(one, other) for group in groups for one in group for other in group if one != other}
