"""The app's start."""

from django.apps import AppConfig


class EntitiesConfig(AppConfig):
    name = "entities"

    def ready(self) -> None:
        from edition.review.publishing import zones_changed
        from entities.relocating import relocate

        zones_changed.connect(relocate)
