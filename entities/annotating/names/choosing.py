"""Deciding which spots are names, and whose, by a model that the edition's own tags have taught."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from edition.formats.tei.proposals import Certainty
from entities.annotating.bearers import Bearer
from entities.annotating.names import guesses
from entities.annotating.names.evidence import Evidence
from entities.annotating.names.forms import Form
from entities.annotating.names.lexicon import Lexicon
from entities.annotating.names.regression import Example, Model
from entities.annotating.names.spots import Candidate, Spot
from entities.annotating.names.usage import Scene, Usage
from entities.annotating.names.vocabulary import follows_title, is_title
from entities.annotating.texts import Text

# With fewer tags, the weights stay as they are guessed.
_ENOUGH_TAGS = 50
# More would hardly move the weights. What is counted of each spelling still comes from all.
_MOST_EXAMPLES = 30_000
# A spelling that the editor has left untagged this much more often than not is passed over.
_HARDLY_EVER = 40
_LIKELY, _PROBABLE, _SURE = 0.45, 0.6, 0.85
# A bearer stays a candidate unless another is so many times as likely.
_CLEAR_LEAD = 2.5
_MOST_CANDIDATES = 8


class Name(NamedTuple):
    first: int
    end: int
    kind: str
    cert: Certainty
    bearers: Sequence[Bearer] = ()
    """Several are candidates, the likeliest first."""


class _Case(NamedTuple):
    evidence: Evidence
    spot: Spot
    candidates: list[Candidate]
    example: Example


class _Ranked(NamedTuple):
    rank: tuple[float, ...]
    """Of names that overlap, the highest stays."""
    name: Name


class Chooser:
    def __init__(self, lexicon: Lexicon, usage: Usage) -> None:
        self._usage = usage
        self._evidence = {scene: Evidence(scene, lexicon, usage) for scene in usage.scenes}
        self._guessed = Model(guesses.IS_NAME), Model(guesses.IS_BEARER)
        answered = [(scene, spot) for scene in usage.scenes for spot in scene.answers]
        is_enough = sum(bool(scene.answers[spot]) for scene, spot in answered) >= _ENOUGH_TAGS
        sample = Random(0).sample(answered, min(len(answered), _MOST_EXAMPLES))
        self._learnt = self._learn(sample) if is_enough else self._guessed

    def names(self) -> dict[Text, list[Name]]:
        """None overlaps another, or anything that is tagged."""
        found: dict[Text, list[_Ranked]] = defaultdict(list)
        for scene in self._usage.scenes:
            closed = scene.text.closed
            spots = (s for s in scene.spots if closed.isdisjoint(range(s.first, s.end)))
            judged = (self._judge(scene, s) for s in spots if not self._is_hopeless(scene, s))
            found[scene.text] += filter(None, judged)
        return {text: list(_apart(text, names)) for text, names in found.items()}

    def _learn(self, answered: list[tuple[Scene, Spot]]) -> tuple[Model, Model]:
        """First whose a name is, and then, given the likeliest bearer, whether it is one."""
        cases = [case for each in answered if (case := self._case(*each))]
        choices = [case.example for case in cases if len(set(case.example.right)) > 1]
        is_bearer, examples = Model(guesses.IS_BEARER, choices), []
        for evidence, spot, candidates, (options, right) in cases:
            shares = is_bearer.shares(options)
            best = shares.index(max(shares))
            features = options[best] | evidence.of_spot(spot, candidates[best].bearer.kind)
            examples.append(Example([features, {}], [any(right), not any(right)]))
        return Model(guesses.IS_NAME, examples), is_bearer

    def _case(self, scene: Scene, spot: Spot) -> _Case | None:
        evidence = self._evidence[scene]
        found = evidence.candidates(spot, with_own_tags=False)
        candidates = [each for each in found if each.bearer.kind in self._usage.kinds]
        if not candidates or self._is_hopeless(scene, spot):
            return None
        meant = [bearer for tag in scene.answers[spot] for bearer in tag.bearers]
        right = [any(_may_be(each.bearer, bearer) for bearer in meant) for each in candidates]
        options = [evidence.of_candidate(spot, each) for each in candidates]
        return _Case(evidence, spot, candidates, Example(options, right))

    def _is_hopeless(self, scene: Scene, spot: Spot) -> bool:
        if any(c.further or c.bearer.kind not in self._usage.kinds for c in spot.candidates):
            return False
        seen, named = (self._usage.count(scene, spot.spelling, each) for each in ("seen", "name"))
        return seen > _HARDLY_EVER * (named + 0.5)

    def _judge(self, scene: Scene, spot: Spot) -> _Ranked | None:
        evidence = self._evidence[scene]
        candidates = evidence.candidates(spot, with_own_tags=True)
        # The tags say nothing of a kind that the editor has not begun on.
        is_taught = all(each.bearer.kind in self._usage.kinds for each in candidates)
        is_name, is_bearer = self._learnt if is_taught else self._guessed
        options = [
            evidence.of_candidate(spot, each) | evidence.of_own_tags(spot, each.bearer)
            for each in candidates
        ]
        shares = is_bearer.shares(options)
        order = sorted(range(len(shares)), key=lambda n: (-shares[n], candidates[n].bearer.key))
        best, kind = candidates[order[0]], candidates[order[0]].bearer.kind
        chance = is_name.shares([options[order[0]] | evidence.of_spot(spot, kind), {}])[0]
        close = [
            n
            for n in order
            if shares[n] * _CLEAR_LEAD > shares[order[0]] and candidates[n].bearer.kind == kind
        ][:_MOST_CANDIDATES]
        is_announced = _is_announced(scene.text, best) and "unborn" not in options[order[0]]
        if chance * sum(shares[n] for n in close) < _LIKELY and not is_announced:
            return None
        chance *= shares[order[0]]
        cert: Certainty = "high" if chance >= _SURE else "medium"
        if close[1:] or chance < _PROBABLE:
            cert = "low"
        name = Name(best.first, best.end, kind, cert, [candidates[n].bearer for n in close])
        length = best.end - best.first
        return _Ranked((self._is_usual_extent(scene, spot, best), length, chance), name)

    def _is_usual_extent(self, scene: Scene, spot: Spot, best: Candidate) -> bool:
        """One tag that took in an article should not make every proposal do so."""
        whole, named = (self._usage.count(scene, spot.spelling, each) for each in ("whole", "name"))
        return best.form not in (Form.TAGGED, Form.ROLE) or 3 * whole >= named


def _is_announced(text: Text, candidate: Candidate) -> bool:
    """Otherwise it would be proposed as a name with no record, though it has one."""
    is_listed = candidate.form in (Form.WHOLE, Form.SURNAME) and not candidate.variant.match
    is_person = candidate.bearer.kind == "person" and not is_title(text, candidate.end - 1)
    is_titled = follows_title(text, candidate.first) and not candidate.stranger
    return is_listed and is_person and is_titled


def _may_be(candidate: Bearer, tagged: Bearer) -> bool:
    return candidate is tagged or (tagged.is_anonymous and candidate.kind == tagged.kind)


def _apart(text: Text, ranked: list[_Ranked]) -> Iterator[Name]:
    taken = set(text.closed)
    for _, name in sorted(ranked, key=lambda each: each.rank, reverse=True):
        if taken.isdisjoint(words := range(name.first, name.end)):
            taken.update(words)
            yield name
