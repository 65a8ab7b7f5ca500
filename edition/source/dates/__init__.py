"""Dates of documents, mentions and records: the type, and how it is read and said."""
