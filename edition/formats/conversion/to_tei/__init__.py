"""ALTO and PAGE files as one TEI document."""
