"""Triples, the vocabularies that they use, and their syntax. Nothing here knows of the site."""
