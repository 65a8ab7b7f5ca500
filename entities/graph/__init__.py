"""The RDF graph: stated as triples from the rows, and loaded into a store."""
