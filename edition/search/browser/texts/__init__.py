"""The files from which the hits on one page of results are shown."""
