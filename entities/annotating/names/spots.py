"""The places in a text where a name may stand, each with those whom it may mean."""

from collections.abc import Iterator
from itertools import takewhile

from msgspec import Struct

from entities.annotating.bearers import Bearer
from entities.annotating.names import cues
from entities.annotating.names.forms import Form, Phrase
from entities.annotating.names.lexicon import Found, Lexicon
from entities.annotating.names.variants import Variant
from entities.annotating.names.vocabulary import has_capital, is_joined, is_title, opens_sentence
from entities.annotating.texts import Text

_MOST_NEIGHBOURS, _MOST_STRANGERS = 5, 2
_ORDER = list(Form)


class Candidate(Struct, eq=False, gc=False):
    bearer: Bearer
    form: Form
    phrase: Phrase
    variant: Variant
    first: int
    end: int
    """With the words beside the spot that belong to this bearer's name too."""
    further: int = 0
    """How many of those there are, not counting initials and particles."""
    has_initial: bool = False
    stranger: str = ""
    """What sort of word stands beside it that would belong to someone else's name."""


class Spot(Struct, eq=False, gc=False):
    first: int
    end: int
    spelling: str
    """Its words, folded."""
    scene: int
    candidates: list[Candidate]
    """A bearer that only tags call so may be there several times, its closest phrase first."""


def find_spots(text: Text, lexicon: Lexicon) -> Iterator[Spot]:
    """In order, and of two that begin together the longer first."""
    own_kinds = {bearer.kind for bearer in text.own}

    def is_in_reach(bearer: Bearer) -> bool:
        """One play's messenger is not another's."""
        return bearer.is_shared or bearer in text.own or bearer.kind not in own_kinds

    for first, phrases in lexicon.phrases_in(text):
        for end in sorted({found.end for found in phrases}, reverse=True):
            found = _candidates(first, [each for each in phrases if each.end == end], lexicon)
            candidates = [each for each in found if is_in_reach(each.bearer)]
            for person in (each for each in candidates if each.bearer.kind == "person"):
                _widen(person, text, lexicon)
            if candidates:
                yield Spot(
                    first, end, " ".join(text.words[first:end]), text.scene_of(first), candidates
                )


def _candidates(first: int, phrases: list[Found], lexicon: Lexicon) -> Iterator[Candidate]:
    candidates = [
        Candidate(bearer, form, phrase, variant, first, end)
        for end, phrase, variant in phrases
        for bearer, form in lexicon.phrases[phrase].items()
    ]
    listed = set()
    for candidate in sorted(candidates, key=_remoteness):
        if candidate.bearer not in listed:
            yield candidate
        if candidate.form is not Form.TAGGED:
            listed.add(candidate.bearer)


def _remoteness(candidate: Candidate) -> tuple[bool, int, int]:
    """A list's word comes first, since one that was tagged may be known from this very spot."""
    return candidate.form is Form.TAGGED, candidate.variant.match, _ORDER.index(candidate.form)


def _widen(candidate: Candidate, text: Text, lexicon: Lexicon) -> None:
    """Take in the forenames, initials and further surnames on either side."""
    naming = lexicon.namings[candidate.bearer]
    unused = naming.words - cues.PARTICLES - cues.TITLES - set(candidate.phrase)

    def take(index: int) -> bool:
        if own := unused.intersection(lexicon.variants(text, index)):
            unused.difference_update(own)
            candidate.further += 1
        return bool(own)

    strangers: list[str] = []
    for index in _neighbours(text, candidate.first, -1):
        word, is_capital = text.words[index], has_capital(text, index)
        if is_capital and not strangers and any(name[0] == word for name in naming.forenames):
            candidate.first, candidate.has_initial = index, not is_title(text, index)
        elif (not strangers or word in naming.forenames) and take(index):
            # Any strangers were middle names that the list lacks.
            candidate.first, strangers = index, []
        elif (stranger := _stranger(text, index, lexicon)) and len(strangers) < _MOST_STRANGERS:
            strangers.append(stranger)
        else:
            break
    for index in takewhile(take, _neighbours(text, candidate.end - 1, 1)):
        candidate.end = index + 1
    is_followed = candidate.form is Form.FORENAME and is_joined(text, candidate.end)
    if is_followed and _stranger(text, candidate.end, lexicon):
        strangers.insert(0, "surname")
    candidate.stranger = strangers[0] if strangers and not candidate.further else ""


def _neighbours(text: Text, start: int, step: int) -> Iterator[int]:
    """The words on one side that could be of the same name, particles apart."""
    for index in range(start + step, start + step * (_MOST_NEIGHBOURS + 1), step):
        if not is_joined(text, max(index, index - step)):
            return
        word = text.words[index]
        if word not in cues.PARTICLES or (len(word) == 1 and has_capital(text, index)):
            yield index


def _stranger(text: Text, index: int, lexicon: Lexicon) -> str:
    word, vocabulary = text.words[index], lexicon.vocabulary
    if not has_capital(text, index) or is_title(text, index):
        return ""
    if word in lexicon.forenames:
        return "forename"
    if len(word) == 1:
        return "initial"
    return "" if vocabulary.is_common(word) or opens_sentence(text, index) else "word"
