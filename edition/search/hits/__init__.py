"""Finding, counting and locating the hits of a query."""
