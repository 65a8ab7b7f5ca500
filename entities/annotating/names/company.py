"""What speaks for a bearer in one scene, whatever it is called there."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, reduce
from math import log, log1p, sqrt
from operator import or_

from entities.annotating.bearers import Bearer
from entities.annotating.names.forms import Form
from entities.annotating.names.lexicon import Lexicon
from entities.annotating.names.regression import Features
from entities.annotating.names.spots import Candidate, Spot
from entities.annotating.names.usage import CAPACITIES, Scene, Usage
from entities.annotating.names.vocabulary import is_joined, is_title

_CHILDHOOD = 14
# For so many years, the dead are spoken of as often as the living.
_MOURNING = 2
_SAME_PERIOD = 1
_NEARLY_ALWAYS = 0.7
# So many letters tell one title from another, whatever its ending.
_TITLE_STEM = 5
_CLOSEST_TIES = 3


class Company:
    def __init__(self, scene: Scene, lexicon: Lexicon, usage: Usage) -> None:
        self._scene, self._lexicon, self._usage = scene, lexicon, usage
        text, others = scene.text, usage.others
        self.in_full: dict[Bearer, set[str]] = defaultdict(set)
        """Those that a spot names beyond doubt, with the spellings that do."""
        self._titled: dict[str, set[Bearer]] = defaultdict(set)
        for spot in scene.spots:
            sure = [each for each in spot.candidates if self._is_sure(spot, each)]
            if len({each.bearer for each in sure}) == 1:
                self.in_full[sure[0].bearer].add(spot.spelling)
                for title in self._titles(sure[0]):
                    self._titled[title[:_TITLE_STEM]].add(sure[0].bearer)
        self._present = {b for each in text.parties.values() for b in each}.union(self.in_full)
        self._scenes = [(b, found) for b in self._present if (found := others(scene, b))]
        parties = (party for capacity in CAPACITIES for party in text.parties[capacity])
        circles = sorted(others(scene, "party", party) for party in parties)
        self.circle = min(circles, key=int.bit_count, default=0)
        """The other scenes of its rarer correspondent. One to whom all write tells nothing."""
        latest = text.years[1]
        years = range(latest - _SAME_PERIOD, latest + _SAME_PERIOD + 1) if latest else ()
        self.period = reduce(or_, (others(scene, "year", year) for year in years), 0)
        self._all = others(scene, "tagged").bit_count()
        self.features = cache(self._features)

    def lift(self, scenes: int, among: int) -> float:
        """How much more often something is found among certain scenes than in all."""
        expected = scenes.bit_count() * among.bit_count() / (self._all or 1)
        return log(((scenes & among).bit_count() + 0.5) / (expected + 0.5))

    def introduced_as(self, spot: Spot) -> set[Bearer]:
        """The persons before whose names the spot's last word stands elsewhere in the scene."""
        return self._titled.get(self._scene.text.words[spot.end - 1][:_TITLE_STEM], set())

    def _titles(self, candidate: Candidate) -> Iterator[str]:
        text = self._scene.text
        for index in (candidate.first - 1, candidate.first - 2):
            if candidate.bearer.kind != "person" or not is_joined(text, index + 1):
                return
            if is_title(text, index) or not self._lexicon.vocabulary.is_small(text, index):
                yield text.words[index]

    def _is_sure(self, spot: Spot, candidate: Candidate) -> bool:
        if seen := self._usage.count(self._scene, spot.spelling, "seen"):
            meant = self._usage.count(self._scene, spot.spelling, candidate.bearer)
            if meant >= _NEARLY_ALWAYS * (seen + 0.4):
                return True
        if candidate.form is Form.TAGGED:
            return False
        if candidate.further or (candidate.form is Form.WHOLE and len(candidate.phrase) > 1):
            return True
        is_plain = candidate.form in (Form.WHOLE, Form.SURNAME) and not candidate.variant.match
        text, vocabulary = self._scene.text, self._lexicon.vocabulary
        is_ordinary = vocabulary.is_small(text, spot.first) or vocabulary.is_common(spot.spelling)
        return is_plain and not (seen or is_ordinary or candidate.stranger)

    def _features(self, bearer: Bearer) -> Features:
        text, scenes = self._scene.text, self._usage.others(self._scene, bearer)
        features = self._life(bearer)
        for capacity, parties in text.parties.items():
            if bearer in parties:
                features |= {"in header": 1, f"header's {capacity}": 1}
        naming = self._lexicon.namings[bearer]
        surnames = (p[0] for p, f in naming.forms.items() if not p[1:] and f is not Form.FORENAME)
        if len(named := naming.words & text.heading) > 1:
            features["in heading"] = len(named) / len(naming.words)
        elif not text.heading.isdisjoint(surnames):
            features["word in heading"] = 1
        if related := len(bearer.relations & self._present):
            features["related"] = log1p(related)
        if not scenes:
            return features | {"never named": 1}
        count = scenes.bit_count()
        ties = sorted(
            (scenes & theirs).bit_count() / sqrt((count + 1) * (theirs.bit_count() + 1))
            for other, theirs in self._scenes
            if other is not bearer
        )
        return features | {
            "known": log1p(count),
            "company": sum(ties[-_CLOSEST_TIES:]),
            "circle": self.lift(scenes, self.circle),
            "period": self.lift(scenes, self.period),
        }

    def _life(self, bearer: Bearer) -> Features:
        first, last = self._scene.text.years
        if bearer.born is not None and last is not None and last < bearer.born + _CHILDHOOD:
            return {"unborn" if last < bearer.born else "child": 1}
        if bearer.died is not None and first is not None and first > bearer.died + _MOURNING:
            return {"dead": 1}
        return {} if None in (bearer.born, first, last) else {"alive": 1}
