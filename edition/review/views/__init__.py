"""The review pages. Only the tracing is public."""
