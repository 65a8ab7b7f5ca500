"""A document of the model as ALTO or PAGE files."""
