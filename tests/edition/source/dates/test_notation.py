from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edition.source.dates.notation import iso_ends, w3c_point


@given(st.dates())
def test_every_day_is_a_date_at_each_precision(day):
    for length in (4, 7, 10):
        assert str(w3c_point(day.isoformat()[:length])) == day.isoformat()[:length]


@pytest.mark.parametrize("text", ["1900-02-29", "1874-01-2020", "1850-00", "0000", "9", "١٣٢٨"])
def test_impossible_dates(text):
    with pytest.raises(ValueError, match="is not"):
        w3c_point(text)


@given(st.text("0129-T:Z", max_size=14))
def test_any_date_is_the_beginning_of_its_text_or_refused(text):
    with suppress(ValueError):
        assert text.startswith(str(w3c_point(text)))


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("0000", "-0001 -0001"),
        ("-0043-03-15", "-0044-03-15 -0044-03-15"),
        ("18", "1800 1899"),
        ("185", "1850 1859"),
        ("18XX", "1800 1899"),
        ("18500304", "1850-03-04 1850-03-04"),
        ("1850-032", "1850-02-01 1850-02-01"),
        ("2004-W01", "2003-12-29 2004-01-04"),
        ("1850/1852-06", "1850 1852-06"),
        ("1850-03-04/09", "1850-03-04 1850-03-09"),
        ("1301/P99Y", "1301 1400"),
        ("P2M/1850-01", "1849-11 1850-01"),
        ("1850/..", "1850 None"),
        ("/1850", "None 1850"),
    ],
)
def test_the_forms_of_iso_8601(text, ends):
    assert " ".join(map(str, iso_ends(text))) == ends
