"""What the edition's tags show of each spelling and bearer.

A scene is always judged by the other scenes. So a tagged one looks to the model that learns from it
just as an untagged one will.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from entities.annotating.bearers import Bearer
from entities.annotating.names.forms import Form
from entities.annotating.names.spots import Spot
from entities.annotating.texts import Tagged, Text

CAPACITIES = ("sender", "addressee")

# With fewer of its certain names tagged, a passage is only begun, and its gaps mean nothing.
_THOROUGH = 0.4


@dataclass(eq=False)
class Scene:
    """A short document, or some pages of a long one."""

    text: Text
    bit: int
    """A set of scenes is the sum of their bits."""
    spots: list[Spot] = field(default_factory=list)
    tagged: set[Bearer] = field(default_factory=set)
    answers: dict[Spot, list[Tagged]] = field(default_factory=dict)
    """For each spot in a passage that the editor has finished, the tags that it touches."""
    counts: Counter[Hashable] = field(default_factory=Counter)


class Usage:
    def __init__(self, spotted: Iterable[tuple[Text, list[Spot]]]) -> None:
        self.scenes: list[Scene] = []
        self.finished: dict[Text, set[int]] = {}
        """The passages in which what is not tagged is no name."""
        self._counts: Counter[Hashable] = Counter()
        self._scenes: dict[Hashable, int] = defaultdict(int)
        for text, spots in spotted:
            self._add(text, spots)
        self.kinds = {bearer.kind for scene in self.scenes for bearer in scene.tagged}
        """Those of which the edition tags any."""

    def count(self, scene: Scene, *key: Hashable) -> int:
        """By a spelling: how often it is met ("seen"), is a name ("name"), is tagged to its exact
        length ("whole"), or is the name of a bearer or of whoever has a capacity."""
        total = self._counts.get(key)
        return total - scene.counts.get(key, 0) if total else 0

    def others(self, scene: Scene, *key: Hashable) -> int:
        """The other scenes that name a bearer, call it by a spelling, have a party or a year."""
        return self._scenes.get(key, 0) & ~scene.bit

    def _add(self, text: Text, spots: list[Spot]) -> None:
        scenes: dict[int, Scene] = {}

        def scene_at(number: int) -> Scene:
            if number not in scenes:
                self.scenes.append(scenes.setdefault(number, Scene(text, 1 << len(self.scenes))))
            return scenes[number]

        tags: dict[int, list[Tagged]] = defaultdict(list)
        for tag in text.tagged:
            scene_at(text.scene_of(tag.first)).tagged.update(tag.bearers)
            for index in range(tag.first, tag.end):
                tags[index].append(tag)
        answers = {
            spot: [tag for index in range(spot.first, spot.end) for tag in tags.get(index, ())]
            for spot in spots
        }
        finished = self.finished[text] = _finished_passages(text, answers)
        for spot, answer in answers.items():
            (scene := scene_at(spot.scene)).spots.append(spot)
            is_finished = text.passage_of(spot.first) in finished
            if answer or (is_finished and spot.first not in text.closed):
                self._count(scene, spot, answer)
                if is_finished and not any(tag.is_speaker for tag in answer):
                    scene.answers[spot] = answer
        for scene in scenes.values():
            self._counts.update(scene.counts)
            parties = [
                ("party", each) for capacity in CAPACITIES for each in text.parties[capacity]
            ]
            for key in (
                *((b,) for b in scene.tagged),
                *parties,
                ("year", text.years[1]),
                ("tagged",),
            ):
                self._scenes[key] |= scene.bit if scene.tagged else 0

    def _count(self, scene: Scene, spot: Spot, answer: list[Tagged]) -> None:
        bearers = {bearer for tag in answer for bearer in tag.bearers}
        facts: list[Hashable] = ["seen", *["name"] * bool(answer), *bearers]
        if any((tag.first, tag.end) == (spot.first, spot.end) for tag in answer):
            facts.append("whole")
        facts += (each for each in CAPACITIES if bearers & scene.text.parties[each])
        scene.counts.update((spot.spelling, fact) for fact in facts)
        for bearer in bearers:
            self._scenes[spot.spelling, bearer] |= scene.bit


def _finished_passages(text: Text, answers: dict[Spot, list[Tagged]]) -> set[int]:
    tags = [tag for tag in text.tagged if not tag.is_speaker]
    begun = {text.passage_of(tag.first) for tag in tags}
    if not begun:
        return begun
    spellings = {" ".join(text.words[tag.first : tag.end]) for tag in tags}
    certain = [
        bool(answer)
        for spot, answer in answers.items()
        if (spot.spelling in spellings or _is_full_name(spot))
        and text.passage_of(spot.first) in begun
    ]
    return begun if sum(certain) >= _THOROUGH * len(certain) else set()


def _is_full_name(spot: Spot) -> bool:
    return any(c.form is Form.WHOLE and c.end - c.first > 1 for c in spot.candidates)
