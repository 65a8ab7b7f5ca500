"""The labels and the attributes of a description, in the language of the interface."""
