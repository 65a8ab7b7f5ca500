"""Formulas, drawings and examples of markup inside a text."""
