"""Every term that the site uses is one that its vocabulary has."""

import re

import pytest
from rdflib import namespace
from rdflib.namespace import ClosedNamespace

from entities.rdf.vocabularies import CRM, NAMESPACES, SCHEMA, Vocabulary
from entities.sparql.examples import examples
from tests.entities.files import dump
from tests.sites import ROOT, SAMPLE

# rdflib has no namespace for these. Copy a new term here from its specification, not from the code.
FROM_THE_SPECIFICATIONS = {
    "CRM": ClosedNamespace(
        "http://www.cidoc-crm.org/cidoc-crm/",
        """E21_Person E22_Human-Made_Object E31_Document E52_Time-Span E53_Place E55_Type E67_Birth
        E69_Death E73_Information_Object E74_Group E89_Propositional_Object P2_has_type P3_has_note
        P4_has_time-span P7_took_place_at P50_has_current_keeper P67_refers_to
        P74_has_current_or_former_residence P82_at_some_time_within P82a_begin_of_the_begin
        P82b_end_of_the_end P89_falls_within P98i_was_born P100i_died_in
        E65_Creation P94i_was_created_by P129i_is_subject_of E12_Production E39_Actor
        P9_consists_of P70_documents P108i_was_produced_by P128_carries
        P128i_is_carried_by""".split(),
    ),
    "OA": ClosedNamespace(
        "http://www.w3.org/ns/oa#",
        """Annotation FragmentSelector SpecificResource TextQuoteSelector exact hasBody hasSelector
        hasSource hasTarget prefix suffix""".split(),
    ),
    "SD": ClosedNamespace(
        "http://www.w3.org/ns/sparql-service-description#",
        """Dataset SPARQL11Query Service defaultDataset defaultGraph endpoint resultFormat
        supportedLanguage""".split(),
    ),
}
VOCABULARIES = {vocabulary.__name__: vocabulary for vocabulary in Vocabulary.__subclasses__()}


def terms(vocabulary):
    return {getattr(vocabulary, name) for name in vocabulary.__annotations__}


def is_known(name, term):
    if name == "SCHEMA":  # rdflib has it under https, which schema.org holds to be the same.
        return term.removeprefix(SCHEMA.IRI) in namespace.SDO
    known = FROM_THE_SPECIFICATIONS.get(name) or getattr(namespace, name)
    return term.startswith(str(known)) and namespace.URIRef(term) in known


@pytest.mark.parametrize("name", VOCABULARIES)
def test_each_declared_term_is_in_its_vocabulary(name):
    assert [term for term in terms(VOCABULARIES[name]) if not is_known(name, term)] == []
    assert not is_known(name, VOCABULARIES[name].IRI + "misspelt")


def test_a_misspelt_term_is_an_error():
    assert CRM.P4_has_time_span == "http://www.cidoc-crm.org/cidoc-crm/P4_has_time-span"
    with pytest.raises(AttributeError):
        CRM.E21_Persn  # noqa: B018


def test_the_shapes_the_examples_and_the_manual_use_only_known_terms():
    files = ("entities/graph/shapes.ttl", "docs/linked-data.md")
    texts = [*examples().values(), *((ROOT / file).read_text(encoding="utf-8") for file in files)]
    used = set(re.findall(rf"\b({'|'.join(NAMESPACES)}):([A-Za-z][\w-]*)", " ".join(texts)))
    # These are syntax of RDF/XML.
    used -= {("rdf", name) for name in ("RDF", "Description", "ID", "about", "resource")}
    assert ("crm", "P67_refers_to") in used
    assert [(p, name) for p, name in used if not is_known(p.upper(), NAMESPACES[p] + name)] == []


def test_the_sample_uses_only_known_terms(site):
    site.ingest(SAMPLE)
    iris = {str(getattr(term, "datatype", term)) for triple in dump() for term in triple}
    for name, vocabulary in VOCABULARIES.items():
        used = {iri for iri in iris - {vocabulary.IRI} if iri.startswith(vocabulary.IRI)}
        assert [iri for iri in used if not is_known(name, iri)] == []
