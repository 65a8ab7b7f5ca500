"""Persons, places, organisations and objects: records, RDF, SPARQL and registers."""
