"""ALTO 2 to 4 in, ALTO 4 out."""
