"""The RDF graph: written as Turtle from the rows, and loaded into a store."""
