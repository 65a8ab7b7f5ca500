"""What tells which stretches of two texts belong in one row."""
