"""Distributed Text Services 1.0: the documents, their units and their passages, for programs."""
