"""The RDF in `xenoData`, as RDF/XML, Turtle or JSON-LD. Nothing is ever fetched for it."""
