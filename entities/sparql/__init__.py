"""The public SPARQL endpoint, and what keeps it safe."""
