"""Reading `correspDesc`."""
