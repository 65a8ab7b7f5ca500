"""The tracing of a page, as it follows the mends."""
