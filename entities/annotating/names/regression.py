"""A log-linear choice among options, whose weights begin as a guess and move with examples."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import exp, sqrt
from random import Random
from typing import NamedTuple

Features = dict[str, float]

_ROUNDS = 3
_RATE = 0.15
# It keeps the first few examples from moving a weight far.
_INERTIA = 1.0
_NEGLIGIBLE = 0.002


class Example(NamedTuple):
    options: Sequence[Features]
    right: Sequence[bool]


class Model:
    def __init__(self, guesses: Mapping[str, float], examples: Sequence[Example] = ()) -> None:
        """By AdaGrad, in an order that is always the same."""
        self._weights = dict(guesses)
        squares: dict[str, float] = defaultdict(lambda: _INERTIA)
        order, rng, weights = list(examples), Random(0), self._weights
        for _ in range(_ROUNDS):
            rng.shuffle(order)
            for example in order:
                for name, slope in self._slopes(example).items():
                    squares[name] += slope * slope
                    weights[name] = weights.get(name, 0.0) + _RATE * slope / sqrt(squares[name])

    def shares(self, options: Sequence[Features]) -> list[float]:
        """The probability of each."""
        if len(options) == 1:
            return [1.0]
        weight = self._weights.get
        scores = [sum([weight(name, 0.0) * v for name, v in each.items()]) for each in options]
        highest = max(scores)
        odds = [exp(score - highest) for score in scores]
        total = sum(odds)
        return [each / total for each in odds]

    def _slopes(self, example: Example) -> Features:
        shares = self.shares(example.options)
        right = sum(
            share for share, is_right in zip(shares, example.right, strict=True) if is_right
        )
        slopes: Features = defaultdict(float)
        for features, share, is_right in zip(example.options, shares, example.right, strict=True):
            error = (share / right if is_right and right else is_right) - share
            if abs(error) > _NEGLIGIBLE:
                for name, value in features.items():
                    slopes[name] += error * value
        return slopes
