"""What speaks for a name at one spot, and for each of its candidates.

The features have the names by which `guesses` weighs them.
"""

from math import log, log1p

from entities.annotating.bearers import Bearer
from entities.annotating.names.company import Company
from entities.annotating.names.forms import Form
from entities.annotating.names.lexicon import Lexicon
from entities.annotating.names.regression import Features
from entities.annotating.names.spots import Candidate, Spot
from entities.annotating.names.usage import CAPACITIES, Scene, Usage
from entities.annotating.names.variants import Match, Variant
from entities.annotating.names.vocabulary import (
    follows_title,
    has_capital,
    is_joined,
    is_title,
    opens_sentence,
)

_NEAR = 4
# From here on, each character is a word, and a short name no less telling.
_FIRST_IDEOGRAPH = "\u2e80"
_LONG = 7


class Evidence:
    def __init__(self, scene: Scene, lexicon: Lexicon, usage: Usage) -> None:
        self._scene, self._text, self._lexicon, self._usage = scene, scene.text, lexicon, usage
        self._company = Company(scene, lexicon, usage)
        self._inside: set[Spot] = set()
        """Those that are part of a longer one."""
        reached = 0
        for spot in scene.spots:
            if spot.end <= reached:
                self._inside.add(spot)
            elif any(map(self._is_known_elsewhere, spot.candidates)):
                reached = spot.end

    def candidates(self, spot: Spot, with_own_tags: bool) -> list[Candidate]:
        """With those of this scene whom a word for a rank or for a correspondent may mean."""
        spelling, parties = spot.spelling, self._text.parties
        closest: dict[Bearer, Candidate] = {}
        for each in spot.candidates:
            if with_own_tags or self._is_known_elsewhere(each):
                closest.setdefault(each.bearer, each)
        found = [c for b, c in closest.items() if not b.is_anonymous] or list(closest.values())
        if not self._count(spelling, "name") or any(each.form is not Form.TAGGED for each in found):
            return found
        others = {b for c in CAPACITIES if self._count(spelling, c) > 1 for b in parties[c]}
        others.update(self._company.introduced_as(spot))
        others.difference_update(closest)
        phrase, exact = tuple(spelling.split()), Variant(Match.EXACT)
        return found + [
            Candidate(bearer, Form.ROLE, phrase, exact, spot.first, spot.end)
            for bearer in sorted(others, key=lambda bearer: bearer.key)
            if bearer.kind in self._usage.kinds
        ]

    def _is_known_elsewhere(self, candidate: Candidate) -> bool:
        is_listed = candidate.form is not Form.TAGGED
        return is_listed or self._count(" ".join(candidate.phrase), candidate.bearer) > 0

    def of_candidate(self, spot: Spot, candidate: Candidate) -> Features:
        bearer, spelling, company = candidate.bearer, spot.spelling, self._company
        kind, match = bearer.kind, candidate.variant.match.name.lower()
        form = f"{candidate.form}{' phrase' * (len(candidate.phrase) > 1)}"
        before, after = self._before(candidate.first), self._after(candidate.end)
        features = {
            form: 1.0,
            match: 1,
            f"{kind} {form} {match}": 1,
            f"{kind} after {before}": 1,
            f"{kind} before {after}": 1,
            f"{bearer.key} after {before}": 1,
            "one of many": log(sum(each.form is candidate.form for each in spot.candidates) or 1),
            **company.features(bearer),
        }
        if candidate.variant.match:
            features |= self._of_variant(spot, candidate)
        if kind == "person":
            features |= self._of_person(candidate)
        elif follows_title(self._text, candidate.first):
            features["thing after title"] = 1
        if bearer in self._company.introduced_as(spot):
            features["introduced so"] = 1
        if company.in_full.get(bearer, set()) - {spelling}:
            features["named otherwise"] = 1
        if kind in self._usage.kinds:
            features |= self._of_usage(spot, candidate)
        return features

    def of_spot(self, spot: Spot, kind: str) -> Features:
        """If it names something of this kind."""
        text, vocabulary = self._text, self._lexicon.vocabulary
        words = text.words[spot.first : spot.end]
        word = min(words, key=vocabulary.counts.__getitem__)
        features = {
            "name": 1.0,
            "common word": vocabulary.small_share(word),
            f"common noun as {kind}": vocabulary.article_share(word),
            "frequency": log(vocabulary.counts[word]) / 4,
            f"{min(len(spot.spelling), _LONG)} letters": spot.spelling < _FIRST_IDEOGRAPH,
            "small": all(vocabulary.is_small(text, index) for index in range(spot.first, spot.end)),
            "opens sentence": opens_sentence(text, spot.first),
            "inside": spot in self._inside,
            "in note": text.starts[spot.first] >= text.notes_offset,
            "title": is_title(text, spot.end - 1),
            "number": word.isdigit(),
            f"{kind} before capital": is_joined(text, spot.end) and has_capital(text, spot.end),
            "among names": any(
                0 <= index < len(text.words)
                and (text.words[index],) in self._lexicon.phrases
                and has_capital(text, index)
                for index in (spot.first - 2, spot.first - 1, spot.end, spot.end + 1)
            ),
        }
        if kind in self._usage.kinds and (seen := self._count(spot.spelling, "seen")):
            features["name usage"] = _odds(self._count(spot.spelling, "name"), seen)
        return {name: float(value) for name, value in features.items() if value}

    def of_own_tags(self, spot: Spot, bearer: Bearer) -> Features:
        """It is kept from the model while that learns, since it gives the answer away."""
        if self._scene.counts[spot.spelling, bearer]:
            return {"tagged so here": 1}
        return {"tagged here": 1} if bearer in self._scene.tagged else {}

    def _of_variant(self, spot: Spot, candidate: Candidate) -> Features:
        """A word that the edition often has is seldom a slip for another."""
        vocabulary, (match, change) = self._lexicon.vocabulary, candidate.variant
        pairs = zip(self._text.words[spot.first : spot.end], candidate.phrase, strict=False)
        met, listed = next((met, listed) for met, listed in pairs if met != listed)
        excess = log(vocabulary.counts[met]) - log1p(vocabulary.counts[listed])
        return {
            f"{candidate.bearer.kind} {change}": 1,
            f"commoner than {match.name.lower()}": max(excess, 0),
            # Without a capital, nothing shows that an unknown word is a name.
            "plain slip": match is Match.MISREAD and not has_capital(self._text, spot.first),
            "common variant": vocabulary.small_share(met) + vocabulary.article_share(met),
        }

    def _of_person(self, candidate: Candidate) -> Features:
        text, first, end = self._text, candidate.first, candidate.end
        near = text.words[max(first - _NEAR, 0) : first] + text.words[end : end + _NEAR]
        features = {
            "further names": min(candidate.further, 2),
            "initial": candidate.has_initial,
            f"strange {candidate.stranger}": bool(candidate.stranger),
            "after title": follows_title(text, first),
            "described": not self._lexicon.namings[candidate.bearer].description.isdisjoint(near),
        }
        return {name: float(value) for name, value in features.items() if value}

    def _of_usage(self, spot: Spot, candidate: Candidate) -> Features:
        bearer, spelling, company = candidate.bearer, spot.spelling, self._company
        meant, seen = self._count(spelling, bearer), self._count(spelling, "seen")
        features: Features = {f"used {_size(meant)} of {_size(seen)}": 1}
        if seen:
            features["usage"] = _odds(meant, seen)
        if meant:
            scenes = self._usage.others(self._scene, spelling, bearer)
            features["usage in scenes"] = log(scenes.bit_count())
            features["usage in circle"] = company.lift(scenes, company.circle)
            features["usage in period"] = company.lift(scenes, company.period)
        for capacity in CAPACITIES:
            if seen and bearer in self._text.parties[capacity]:
                features["usage for party"] = self._count(spelling, capacity) / (seen + 1)
        exact = " ".join(candidate.phrase)
        if candidate.variant.match and (seen := self._count(exact, "seen")):
            features["usage of exact"] = _odds(self._count(exact, bearer), seen)
        return features

    def _count(self, *key: object) -> int:
        return self._usage.count(self._scene, *key)

    def _before(self, index: int) -> str:
        return self._text.words[index - 1] if is_joined(self._text, index) else self._sign(index)

    def _after(self, index: int) -> str:
        return self._text.words[index] if is_joined(self._text, index) else self._sign(index)

    def _sign(self, index: int) -> str:
        return self._text.gap_before(index).strip(" ")[:1]


def _odds(some: int, of: int) -> float:
    return log((some + 0.3) / (of - some + 0.3))


def _size(count: int) -> int:
    return min(count.bit_length(), 6)
