"""Generated editions."""
