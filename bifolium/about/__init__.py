"""Editorial pages: the Markdown files in a site's `about/`. Nothing of them is stored."""
