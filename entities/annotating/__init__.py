"""`bifolium annotate`: proposing names and dates in copies of an edition's files, with no site."""
