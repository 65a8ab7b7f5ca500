"""What `remove --purge` does beyond a removal."""
