# Publishes an edition on GitHub Pages at every push. Copy it to .github/workflows/publish.yml.
# docs/static-copy.md says what the repository must hold.
name: Publish the edition

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write # To keep the site's memory, as a file of the release called site-data.
  pages: write
  id-token: write

concurrency: publish

env:
  BIFOLIUM_HOME: site
  GH_TOKEN: ${{ github.token }}

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - id: pages
        uses: actions/configure-pages@v5

      - name: Install Bifolium
        run: pip install ./bifolium-*.whl

      # Without this, every run would forget which addresses were given out, and when each text changed.
      - name: Fetch what the site remembers
        run: |
          mkdir -p site
          tags=$(gh release list --limit 1000 --json tagName --jq '.[].tagName')
          if grep -qx site-data <<< "$tags"; then
            gh release download site-data --pattern site.tar.gz
            tar -xzf site.tar.gz -C site
          fi

      - name: Ingest and export
        run: |
          bifolium ingest --prune texts
          bifolium export public --base-url "${{ steps.pages.outputs.base_url }}"

      - name: Keep what the site remembers
        run: |
          (cd site && tar -czf ../site.tar.gz bifolium.sqlite3* files)
          gh release view site-data || gh release create site-data --notes "The data of the edition's site."
          gh release upload site-data site.tar.gz --clobber

      - uses: actions/upload-pages-artifact@v5
        with:
          path: public
          include-hidden-files: true
      - id: deployment
        uses: actions/deploy-pages@v4
