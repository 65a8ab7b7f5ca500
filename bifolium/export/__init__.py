"""Writing the site as plain files, which any web server can give out."""
