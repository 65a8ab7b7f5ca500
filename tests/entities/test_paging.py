"""An entity's mentions are stored by document, and paged one by one."""

from entities.resolving.tallies import sums_of
from entities.views.mentions import occurrences_of
from tests.entities.files import person, register
from tests.sites import tei

# In the order of the entity's page.
DATES = {"d": "-0044", "b": "1800", "c": "1800", "a": "1800-02-01", "e": "1802", "f": "", "g": ""}


def test_every_slice_is_that_of_the_whole_list(site):
    site.write("people.xml", register(person("ada", "Ada")))
    expected = []
    for position, (id, date) in enumerate(DATES.items()):
        names = [f"{id}{number}" for number in range(1 + position % 3)]
        body = " ".join(f"<persName ref='#ada'>{name}</persName>" for name in names)
        header = f"<profileDesc><creation><date when='{date}'/></creation></profileDesc>"
        site.write(f"{id}.xml", tei(f"<p>{body}</p>", header=header if date else ""))
        expected += [(id, name) for name in names]
    site.ingest()
    years = sums_of("person/ada").years
    assert years == {-44: 1, 1800: 6, 1802: 2}
    for start in range(len(expected) + 1):
        for stop in (start + 1, start + 4):
            found = occurrences_of("person/ada", years, start, stop)
            assert [(id, each.text) for id, each in found] == expected[start:stop]
