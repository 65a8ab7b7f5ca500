"""Proposed names and dates, and what editors have decided about them."""
