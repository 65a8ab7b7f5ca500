class QueryError(ValueError):
    """What is wrong with a search, and what to do about it."""
