import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from entities.authorities import canonical

WIKIDATA = "http://www.wikidata.org/entity/Q42"


@pytest.mark.parametrize(
    ("text", "scheme", "uri"),
    [
        ("https://www.wikidata.org/wiki/Q42?uselang=de", "", WIKIDATA),
        ("wd:Q42", "", WIKIDATA),
        ("Q42", "Wikidata", WIKIDATA),
        ("https://viaf.org/viaf/113230702/#Adams", "", "http://viaf.org/viaf/113230702"),
        ("http://d-nb.info/gnd/4043271-3", "", "https://d-nb.info/gnd/4043271-3"),
        ("https://d-nb.info/gnd/11860352x/about/lds", "", "https://d-nb.info/gnd/11860352X"),
        ("118540238", "GND-ID", "https://d-nb.info/gnd/118540238"),
        ("https://www.geonames.org/264371/athens.html", "", "https://sws.geonames.org/264371/"),
        ("geonames:264371", "", "https://sws.geonames.org/264371/"),
        ("http://vocab.getty.edu/page/ulan/500010879", "", "http://vocab.getty.edu/ulan/500010879"),
        ("500010879", "Getty", "http://vocab.getty.edu/ulan/500010879"),
        ("getty:7001393", "", "http://vocab.getty.edu/tgn/7001393"),
        ("12", "Getty", ""),
        ("tgn,7001393", "", "http://vocab.getty.edu/tgn/7001393"),
        ("gnd-4043271-3", "", "https://d-nb.info/gnd/4043271-3"),
        ("GND: 11860352x", "", "https://d-nb.info/gnd/11860352X"),
        ("gnd118540238", "", "https://d-nb.info/gnd/118540238"),
        ("(DE-588)118540238", "", "https://d-nb.info/gnd/118540238"),
        ("viaf_113230702", "", "http://viaf.org/viaf/113230702"),
        ("urn:viaf:113230702", "", "http://viaf.org/viaf/113230702"),
        ("geonames-264371", "", "https://sws.geonames.org/264371/"),
        ("pleiades/579885", "", "https://pleiades.stoa.org/places/579885"),
        ("wikidata.Q42", "", WIKIDATA),
        ("orcid:0000-0002-1825-0097", "", "https://orcid.org/0000-0002-1825-0097"),
        ("gn-12", "", ""),
        ("tgn1", "", ""),
        ("viaf-Q42", "", ""),
        ("tgn:7001393", "", "http://vocab.getty.edu/tgn/7001393"),
        ("pleiades.stoa.org/places/579885#this", "", "https://pleiades.stoa.org/places/579885"),
        ("https://example.org/a b/é", "", "https://example.org/a%20b/%C3%A9"),
        ("118540238", "inventory", ""),
        ("viaf:unknown", "", ""),
        ("javascript:alert(1)", "", ""),
    ],
)
def test_an_identifier_gets_its_canonical_uri(text, scheme, uri):
    assert canonical(text, scheme) == uri


@given(st.text('ab/:?#%[]<>"\\{}|^` .é1\n'))
def test_whatever_is_taken_for_an_address_is_a_valid_iri(rest):
    if uri := canonical("https://example.org" + rest):
        assert NamedNode(uri).value == canonical(uri)
