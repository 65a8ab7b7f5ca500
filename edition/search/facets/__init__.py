"""The counts beside the results, by which a search can be narrowed."""
