"""Registers, entities and their linked data on the web."""
