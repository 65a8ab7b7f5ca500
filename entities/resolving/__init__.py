"""Giving records their addresses, and leading each pointer to its entity."""
