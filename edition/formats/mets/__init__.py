"""METS: the pages of a document, and its articles or chapters."""
