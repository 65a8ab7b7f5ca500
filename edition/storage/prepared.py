"""The queries that each page makes. Django takes far longer to write one than SQLite to run it."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar, TypeVarTuple

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import QuerySet
from django.db.models.query import FlatValuesListIterable, ModelIterable, get_related_populators

Arguments = TypeVarTuple("Arguments")
Row = TypeVar("Row")
# What each blank stands for.
Values = dict[Hashable, Any]

# Blanks are numbered from here, so that none is taken for a value that a query itself has.
_FIRST_BLANK = 2_000_000_000


def prepared(
    select: Callable[[*Arguments], QuerySet[Any, Row]],
) -> Callable[[*Arguments], list[Row]]:
    """The rows of the queryset that `select` gives, whose SQL is written only once.

    For that, `select` is called with blanks in the place of strings and of the items of lists. It
    may only compare columns with them. Any other argument, such as a limit, is part of the SQL.
    The queryset is one of models without annotations, or a `values_list`.
    """

    @lru_cache(maxsize=64)
    def statement(*blanked: Hashable) -> _Statement:
        return _Statement(select(*blanked))  # type: ignore[arg-type]

    @wraps(select)
    def rows(*arguments: *Arguments) -> list[Row]:
        values: Values = {}
        blanked = [_blanked(argument, values) for argument in arguments]
        try:
            return statement(*blanked).rows(values)
        except EmptyResultSet:
            return []

    return rows


def _blanked(argument: Any, values: Values) -> Hashable:
    if isinstance(argument, list):
        return tuple(_blank(each, values) for each in _padded(argument))
    return _blank(argument, values) if isinstance(argument, str) else argument


def _blank(value: object, values: Values) -> Hashable:
    number = _FIRST_BLANK + len(values)
    values[blank := str(number) if isinstance(value, str) else number] = value
    return blank


def _padded(items: list[object]) -> list[object]:
    """To a power of two, so that a few statements serve lists of any length."""
    size = 1 << (len(items) - 1).bit_length()
    return items + items[-1:] * (size - len(items))


class _Statement:
    """It makes its rows as Django's own iterables do, with what those work out each time."""

    def __init__(self, queryset: QuerySet[Any, Any]) -> None:
        self._model, self._shape = queryset.model, queryset._iterable_class
        compiler = self._compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self._sql, self._parameters = compiler.as_sql()
        columns = [column for column, *_ in compiler.select]
        self._converters = compiler.get_converters(columns)
        if self._shape is ModelIterable:
            own = compiler.klass_info["select_fields"]
            self._fields = [columns[number].target.attname for number in own]
            selected = compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS
            self._related = get_related_populators(*selected)  # type: ignore[call-arg]

    def rows(self, values: Values) -> list[Any]:
        if values.keys() - self._parameters:
            raise TypeError(f"An argument is not just compared with a column in {self._sql}")
        parameters = [values.get(each, each) for each in self._parameters]
        with connection.cursor() as cursor:
            cursor.execute(self._sql, parameters)
            rows = self._compiler.apply_converters(cursor.fetchall(), self._converters)
        if self._shape is ModelIterable:
            return list(map(self._instance, rows))
        return [row[0] if self._shape is FlatValuesListIterable else tuple(row) for row in rows]

    def _instance(self, row: list[object]) -> object:
        instance = self._model.from_db(DEFAULT_DB_ALIAS, self._fields, row[: len(self._fields)])
        for related in self._related:
            related.populate(row, instance)
        return instance
