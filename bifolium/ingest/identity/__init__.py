"""Knowing documents and pages again, so that an address never comes to mean another work."""
