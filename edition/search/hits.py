"""Hits with their context and their places on the page."""

from dataclasses import dataclass

from edition.models import Document
from edition.regions import Region
from edition.source.documents import Extent
from edition.source.pages import Page
from edition.source.roles import Role
from edition.text.context import Context


@dataclass
class Hit:
    document: Document
    role: Role
    extents: list[Extent]
    """One for each passage that it touches."""
    context: Context
    regions: list[Region]
    canvases: dict[int, Page]
    """The pages of its regions by position, without their zones."""
