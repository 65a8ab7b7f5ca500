"""Reviewing an alignment, for signed-in editors."""
