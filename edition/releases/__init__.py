"""The edition as it stood on one day, kept to be cited."""
