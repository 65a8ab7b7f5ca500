"""Layers, words, folding and hyphenation."""
