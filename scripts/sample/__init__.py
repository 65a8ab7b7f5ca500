"""Draws the sample edition's page images: `python -m scripts.sample`.

The text of each document in fixtures/ is the source. Every `lb` there points to a zone named
`<region>-<number>`. The script sets those lines, saves the images, and rewrites `sourceDoc` with
the places where the ink fell. All chance is seeded by the name of the surface.
"""
