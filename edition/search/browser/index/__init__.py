"""The files in which hits are found and counted."""
