"""Making a page once for all languages, since nearly all the work on it is the same in each.

While `Together` is at work, a translation is one string that holds the wording of every language
between control characters, which no XML can contain. Such a string can be joined, escaped and
filled in like any other, and the finished page is parted into one for each language.

It cannot be cut, compared or capitalised. A function that does so with a translation, or that asks
which language is active, must be marked `per_language`.
"""

import re
from collections.abc import Callable, Hashable, Sequence
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

from django.utils import translation
from django.utils.safestring import SafeData, mark_safe
from django.utils.translation import trans_real

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_OPEN, _NEXT, _CLOSE = "\x01", "\x02", "\x03"
# Also as JSON and as an address would spell the first.
_TRACES = (_OPEN, _NEXT, _CLOSE, "\\u0001", "%01")
_ALL = "x-all"
_MOST_REMEMBERED = 50_000


class UnalikeError(Exception):
    """The languages differ by more than their words, so each needs a page of its own."""


class Together:
    """It stands in for Django's catalogue. Those of `codes` must be complete by now."""

    def __init__(self, codes: Sequence[str]) -> None:
        self.codes = codes
        self._remembered: dict[Hashable, Any] = {}
        wordings = [f"([^{_OPEN}-{_CLOSE}]*+)"] * len(codes)
        self._innermost = re.compile(_OPEN + _NEXT.join(wordings) + _CLOSE)

    def write(self, make: Callable[[], str]) -> list[str]:
        """What `make` gives in each language. Raises UnalikeError."""
        global _together
        trans_real._translations[_ALL] = _together = self  # type: ignore[attr-defined]
        try:
            with translation.override(_ALL):
                text = make()
        finally:
            _together = None
        parted = self._parted(text)
        if any(trace in parted[0] for trace in _TRACES):
            raise UnalikeError
        return parted

    def to_language(self) -> str:
        return _ALL

    def gettext(self, message: str) -> str:
        return cast("str", self.recall(_translated, (message,)))

    def ngettext(self, singular: str, plural: str, number: int) -> str:
        return cast("str", self.recall(_counted, (singular, plural, number)))

    def recall(self, function: Callable[..., Any], arguments: tuple[Hashable, ...]) -> Any:
        key = function, arguments, *map(type, arguments)
        if key not in self._remembered:
            if len(self._remembered) > _MOST_REMEMBERED:
                self._remembered.clear()
            self._remembered[key] = self.call(function, arguments, {})
        return self._remembered[key]

    def call(
        self, function: Callable[..., Any], given: Sequence[Any], named: dict[str, Any]
    ) -> Any:
        global _together
        _together, results, values = None, [], (*given, *named.values())
        try:
            for code, *own in zip(self.codes, *map(self._parted, values), strict=True):
                translation.activate(code)
                keywords = dict(zip(named, own[len(given) :], strict=True))
                results.append(function(*own[: len(given)], **keywords))
        finally:
            translation.activate(_ALL)
            _together = self
        return _joined(results)

    def _parted(self, value: Result) -> list[Result]:
        """As it is in each language."""
        if not (isinstance(value, str) and _OPEN in value):
            return [value] * len(self.codes)
        pieces = self._innermost.split(value)
        texts = [self._wording(pieces, position) for position in range(len(self.codes))]
        is_safe = isinstance(value, SafeData)
        return cast("list[Result]", [mark_safe(text) if is_safe else text for text in texts])

    def _wording(self, pieces: list[str], position: int) -> str:
        """`pieces` are a text that all share, then a wording for each language, and so on."""
        step = len(self.codes) + 1
        own = [""] * (2 * (len(pieces) // step) + 1)
        own[::2], own[1::2] = pieces[::step], pieces[position + 1 :: step]
        text = "".join(own)
        # One translation may have been filled into another.
        if len(pieces) > 1 and _OPEN in text:
            return self._wording(self._innermost.split(text), position)
        return text


_together: Together | None = None


def per_language(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """It is called in each language, and the results are made one. A server just calls it."""

    @wraps(function)
    def in_each(*given: Arguments.args, **named: Arguments.kwargs) -> Result:
        if _together is None:
            return function(*given, **named)
        return cast("Result", _together.call(function, given, named))

    return in_each


def once_per_language(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The same, where equal arguments give an equal result for as long as an export lasts."""
    afresh = per_language(function)

    @wraps(function)
    def remembered(*given: Arguments.args, **named: Arguments.kwargs) -> Result:
        if _together is None or named:
            return afresh(*given, **named)
        return cast("Result", _together.recall(function, given))

    return remembered


def _translated(message: str) -> str:
    context, _, bare = message.rpartition(trans_real.CONTEXT_SEPARATOR)
    return translation.pgettext(context, bare) if context else translation.gettext(bare)


def _counted(singular: str, plural: str, number: int) -> str:
    context, _, bare = singular.rpartition(trans_real.CONTEXT_SEPARATOR)
    if context:
        return translation.npgettext(context, bare, plural[len(context) + 1 :], number)
    return translation.ngettext(singular, plural, number)


def _joined(results: Sequence[Any]) -> Any:
    """One value of the same shape, whose strings hold every wording."""
    first = results[0]
    if all(each == first for each in results):
        return first
    # A template would take an empty wording among others for something to show.
    if all(isinstance(each, str) and each for each in results):
        text = _OPEN + _NEXT.join(results) + _CLOSE
        return mark_safe(text) if all(isinstance(each, SafeData) for each in results) else text
    if isinstance(first, dict) and all(list(each) == list(first) for each in results):
        return {key: _joined([each[key] for each in results]) for key in first}
    if isinstance(first, list | tuple) and all(len(each) == len(first) for each in results):
        items = map(_joined, zip(*results, strict=True))
        return getattr(first, "_make", type(first))(items)
    raise UnalikeError
