from typing import Any

from bifolium import folder
from bifolium.ingest.rebuilding import rebuild
from bifolium.management.base import SiteCommand
from bifolium.management.progress import progress
from edition.models import Document


class Command(SiteCommand):
    help = "Make pages, index, graph and tiles anew from the site's own copies of its files."

    def handle(self, **options: Any) -> None:
        self.require_site()
        with folder.opened(self.aside.print), progress(self.aside) as track:
            rebuild(track)
        self.stdout.write(f"Documents rebuilt: {Document.objects.count():,}.")
        self.warn_of_unused_roles()
        self.warn_of_editorial_pages()
