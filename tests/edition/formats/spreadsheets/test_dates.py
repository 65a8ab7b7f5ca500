import pytest

from edition.formats.spreadsheets.dates import DateColumn
from edition.source.dates.labels import label
from edition.source.dates.wording import read_wording


@pytest.mark.parametrize(
    ("column", "shown", "kind"),
    [
        (["c. 1270"], "c. 1270", None),
        (["1850–52"], "1850–1852", None),
        (["1850-52"], "1850–1852", None),
        (["1850-02"], "February 1850", None),
        (["03/1784"], "March 1784", None),
        (["12.03.1784"], "12 March 1784", None),
        (["25/03/1784"], "25 March 1784", None),
        (["3/25/1914 0:00"], "25 March 1914", None),
        (["1914-03-25 00:00:00"], "25 March 1914", None),
        (["12/03/1784"], "1784", "ambiguous-date"),
        (["12/03/1784", "25/03/1784"], "12 March 1784", None),
        (["12/03/1784", "03/25/1784"], "3 December 1784", None),
        (["12/03/1784", "25/03/1784", "03/25/1784"], "1784", "ambiguous-date"),
        (["12/03/1784", "45/03/1784"], "1784", "ambiguous-date"),
        (["1801-02"], "February 1801", "ambiguous-date"),
        (["1801-02", "1803-04-05"], "February 1801", None),
        (["31/02/1784"], "1784", "unreadable-date"),
        (["1784-13-01"], "1784", "unreadable-date"),
        (["n.d."], None, None),
        (["12/03/84"], None, "unreadable-date"),
        (["Mar-84"], None, "unreadable-date"),
        (["18264"], None, "unreadable-date"),
        (["1852–1850"], None, "unreadable-date"),
        (["after the harvest"], None, "unreadable-date"),
    ],
)
def test_the_first_cell_of_a_column(column, shown, kind):
    dated = DateColumn(column).read(column[0])
    date = read_wording(dated.wording)
    assert (date and label(date), dated.concern and dated.concern.kind) == (shown, kind)
