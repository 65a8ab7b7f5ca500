"""Finding names in a text, and whose they are, by the edition's own lists and tags."""
