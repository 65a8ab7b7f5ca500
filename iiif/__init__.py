"""Manifests, annotation pages, content search and the image server."""
