"""The pages of a document: their surfaces, zones and images, and where the text stands on them."""
