import pytest
from hypothesis import given
from hypothesis import strategies as st

from edition.source.dates.calendars import days_after, in_gregorian
from edition.source.dates.date import Date, Point
from edition.source.dates.vocabulary import calendar_named


def converted(calendar, *point):
    return in_gregorian(Date(Point(*point), calendar=calendar))


@pytest.mark.parametrize(
    ("calendar", "point", "days"),
    [
        ("julian", (1582, 10, 5), "1582-10-15"),
        ("julian", (1917, 10, 25), "1917-11-07"),
        ("julian", (1700, 2, 29), "1700-03-11"),
        ("julian", (-44, 3, 15), "-0044-03-13"),
        ("julian", (1, 1, 1), "-0001-12-30"),
        ("julian", (1752, 8), "1752-08-12–1752-09-11"),
        ("julian", (-300,), "-0300"),
        ("hijri", (1, 1, 1), "0622-07-19"),
        ("hijri", (1400, 1, 1), "1979-11-21"),
        ("hijri", (1187,), "1773-03-25–1774-03-13"),
        ("hebrew", (5708, 2, 5), "1948-05-14"),
        ("hebrew", (5734, 7, 10), "1973-10-06"),
        ("hebrew", (5784, 13, 14), "2024-03-24"),
        ("hebrew", (5600,), "1839-09-09–1840-09-27"),
        ("republican", (1, 1, 1), "1792-09-22"),
        ("republican", (2, 11, 9), "1794-07-27"),
        ("republican", (3, 13, 6), "1795-09-22"),
        ("republican", (8, 2, 18), "1799-11-09"),
        ("republican", (14, 4, 10), "1805-12-31"),
        ("republican", (79, 8, 16), "1871-05-06"),
    ],
)
def test_known_days(calendar, point, days):
    assert str(converted(calendar, *point)) == days


@pytest.mark.parametrize(
    ("calendar", "point"),
    [
        ("julian", (1701, 2, 29)),
        ("julian", (0,)),
        ("hijri", (1187, 13)),
        ("hijri", (1187, 1, 31)),
        ("hebrew", (5783, 13)),
        ("hebrew", (5783, 2, 30)),
        ("hebrew", (547,)),
        ("republican", (2, 13, 6)),
        ("republican", (1799,)),
    ],
)
def test_days_that_a_calendar_does_not_have(calendar, point):
    with pytest.raises(ValueError, match=f"not in the {calendar.capitalize()} calendar"):
        converted(calendar, *point)


@given(st.integers(1, 1500), st.integers(3000, 6000), st.integers(1, 78))
def test_each_year_begins_the_day_after_the_last_ends(hijri, hebrew, republican):
    for calendar, year in (("hijri", hijri), ("hebrew", hebrew), ("republican", republican)):
        assert days_after(converted(calendar, year).last, 1) == converted(calendar, year + 1).first


@pytest.mark.parametrize(
    ("calendar", "names"),
    [
        ("julian", ["julianEngland", "Julian_calendar", "calendrier julien", "OS", "Q11184"]),
        ("hijri", ["Hijri-qamari", "cal_islamic", "Hégire", "Hidschra", "AH", "التقويم الهجري"]),
        ("hebrew", ["Jewish", "jüdischer Kalender", "hébraïque"]),
        ("republican", ["frenchRepublican", "calendrier républicain", "Revolutionskalender"]),
        ("gregorian", ["Gregorian", "grégorien", "new style"]),
        (None, ["Hijri-shamsi", "Solar Hijri", "Revised Julian", "Roman Republican", "saka"]),
    ],
)
def test_the_names_of_calendars(calendar, names):
    assert {calendar_named(name) for name in names} == {calendar}
