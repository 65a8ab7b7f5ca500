"""Lists in the order of the reader's alphabet."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, TypeVar, overload

from django.db.models import Model, QuerySet
from django.utils.translation import pgettext

from edition.text.sort_keys import Alphabet

_Row = TypeVar("_Row", bound=Model)
_alphabet = lru_cache(maxsize=32)(Alphabet)


def readers_alphabet() -> Alphabet:
    # Translators: To sort by. Add each letter that has a place of its own, such as ñ, å or ch.
    return _alphabet(pgettext("alphabet", "a b c d e f g h i j k l m n o p q r s t u v w x y z"))


def alphabetical(rows: QuerySet[_Row], **texts: str) -> QuerySet[_Row] | Sequence[_Row]:
    """`rows` are ordered by filed columns. `texts` names the column that each was filed from.

    The database's index serves most languages. For the others, the keys are sorted here.
    """
    alphabet = readers_alphabet()
    if not (texts and alphabet.own_letters):
        return rows
    keys = rows.values_list("pk", *(column for pair in texts.items() for column in pair))
    ordered = sorted(keys, key=lambda key: list(map(alphabet.refiled, key[1::2], key[2::2])))
    return _Listed(rows, [key[0] for key in ordered])


class _Listed(Sequence[_Row]):
    """Only the rows that are asked for are fetched."""

    def __init__(self, rows: QuerySet[_Row], ids: list[Any]) -> None:
        self._rows, self._ids = rows, ids

    def __len__(self) -> int:
        return len(self._ids)

    @overload
    def __getitem__(self, index: int) -> _Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Row]: ...
    def __getitem__(self, index: int | slice) -> _Row | list[_Row]:
        if isinstance(index, int):
            return self._rows.get(pk=self._ids[index])
        found = self._rows.in_bulk(self._ids[index])
        return [found[id] for id in self._ids[index]]
