"""A prepared query gives what its queryset would."""

import pytest

from edition.models import Document, Page, Passage
from edition.storage.prepared import prepared

SELECTIONS = {
    "models": lambda ids, part: Document.objects.filter(id__in=ids).order_by("id")[:part],
    "tuples": lambda ids, part: Document.objects.filter(id__in=ids).values_list("id", "changed_on"),
    "values": lambda ids, part: Passage.objects.filter(document__in=ids, part=part).values_list(
        "packed_content", flat=True
    ),
}


@pytest.fixture
def letters(site):
    for name in "abc":
        site.publish(f"<p>Letter {name}</p>", name=name, title=f"To {name}")


@pytest.mark.parametrize("select", SELECTIONS.values(), ids=SELECTIONS)
def test_any_arguments_give_the_querysets_rows(letters, select):
    rows = prepared(select)
    for ids in (["a"], ["b"], [], ["c", "a", "b"], ["a", "a", "%s", "'", "2000000000"], [""]):
        for part in (1, 2):
            assert rows(ids, part) == list(select(ids, part))


def test_the_sql_is_written_once_and_related_rows_come_along(letters, django_assert_num_queries):
    calls = []

    @prepared
    def passages(id):
        calls.append(id)
        return Passage.objects.filter(document=id).select_related("document").defer("packed_markup")

    with django_assert_num_queries(2):
        found = [(p.document.title, p.content.text.strip()) for id in "ab" for p in passages(id)]
    assert found == [("To a", "Letter a"), ("To b", "Letter b")]
    assert len(calls) == 1


def test_one_statement_serves_any_numbers_in_a_list(site):
    site.publish("".join(f'<pb n="{n}"/><p>Page</p>' for n in "abcd"))
    pages = Page.objects.order_by("number").values_list("label", flat=True)
    labels = prepared(lambda numbers: pages.filter(number__in=numbers))
    assert (labels([1, 2, 4]), labels([4, 3, 2, 9])) == (["a", "b", "d"], ["b", "c", "d"])


def test_a_string_that_is_not_just_compared_is_refused(letters):
    with pytest.raises(TypeError):
        prepared(lambda title: Document.objects.filter(title__startswith=title))("To")
