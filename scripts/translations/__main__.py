"""Add the new messages to each catalogue, drop those that are gone, and count what is left."""

from bifolium.config.languages import PACKAGED, SHIPPED, SOURCE
from bifolium.languages.catalogues import read_catalogue, translated
from bifolium.languages.site_files import save_catalogue
from translations.extracting import source_messages

messages = source_messages()
for code in (code for code in SHIPPED if code != SOURCE):
    path = PACKAGED / f"{code}.po"
    catalogue = read_catalogue(path, code)
    # A message that was reworded keeps its translation, marked as fuzzy, which does not count.
    catalogue.update(messages, update_creation_date=False)
    catalogue.obsolete.clear()
    save_catalogue(catalogue, path)
    print(f"{path.name}: {len(catalogue) - len(translated(catalogue))} to translate")
