"""A long list of members, a page at a time."""

from collections.abc import Callable, Iterable
from typing import Any, Protocol, TypeVar, cast

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest

from edition.dts.parameters import integer

Json = dict[str, object]
Row = TypeVar("Row", covariant=True)


class Rows(Protocol[Row]):
    """A list, a query or the like."""

    def __len__(self) -> int: ...

    def __getitem__(self, page: slice, /) -> Iterable[Row]: ...


def paged(
    request: HttpRequest,
    rows: Rows[Row],
    describe: Callable[[Row], Json],
    per_page: int,
) -> Json:
    """`member`, and `view` where there is more than one page."""
    pages, number = Paginator(cast("Any", rows), per_page), integer(request, "page", 1) or 1
    if number > (last := pages.num_pages):
        raise Http404(f"There is no page {number}. The last is {last}.")
    answer: Json = {"member": [describe(row) for row in pages.page(number)]}
    if last > 1:
        numbers = {
            "@id": number,
            "first": 1,
            "previous": number - 1,
            "next": number + 1,
            "last": last,
        }
        links = {key: _url(request, n) if 1 <= n <= last else None for key, n in numbers.items()}
        answer["view"] = {"@type": "Pagination", **links}
    return answer


def _url(request: HttpRequest, page: int) -> str:
    query = request.GET.copy()
    query["page"] = str(page)
    return request.build_absolute_uri(f"?{query.urlencode()}")
