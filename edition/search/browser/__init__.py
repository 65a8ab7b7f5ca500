"""The files that the static copy is searched in. `static/search/browser/` has what reads them."""
