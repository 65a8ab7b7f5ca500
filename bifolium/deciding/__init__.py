"""Deciding on proposed names and dates: the pages for it, and publishing what is decided."""
