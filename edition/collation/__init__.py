"""Collating witnesses: from their documents to one TEI file with an apparatus."""
