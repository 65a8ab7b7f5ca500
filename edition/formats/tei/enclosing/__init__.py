"""Putting elements into a tree around words that are given by the offsets of its passages."""
