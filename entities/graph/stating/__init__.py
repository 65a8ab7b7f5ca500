"""What the graph says, as triples."""
