"""The image server: IIIF Image API 3, level 2."""
