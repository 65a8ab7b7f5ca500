"""What editors have said about an alignment. It is their work, and is never derived again."""

from collections.abc import Collection

from django.db import models

from edition.models import Document
from edition.source.messages import pgettext_noop


class Verdict(models.TextChoices):
    UNCHECKED = pgettext_noop("verdict", "unchecked")
    CORRECT = pgettext_noop("verdict", "correct")
    WRONG = pgettext_noop("verdict", "wrong")


class OnPage(models.Model):
    """It names its document and page without a foreign key, since an ingest replaces their rows."""

    document = models.CharField(max_length=200)
    page = models.TextField(help_text="The page's key.")
    size = models.JSONField(null=True, help_text="Of the image in whose pixels its places are.")

    class Meta:
        abstract = True
        indexes = (models.Index(fields=("document", "page")),)


class Mark(OnPage):
    """The state of one line, word or character."""

    zone = models.TextField()
    level = models.CharField(max_length=8)
    text = models.TextField(help_text="Finds the zone again if a new alignment renumbers it.")
    line = models.TextField(default="", help_text="The text of its line. 1.0 did not keep it.")
    repeat = models.PositiveIntegerField(
        null=True, help_text="How many before it on the page have the same text and line."
    )
    verdict = models.CharField(max_length=9, choices=Verdict, default=Verdict.UNCHECKED)
    found = models.JSONField(null=True, help_text="The box that the file gave, as x, y, w, h.")
    box = models.JSONField(null=True, help_text="The box that it has now.")
    ink = models.JSONField(null=True, help_text="A line's box, outline and baseline.")
    certainty = models.FloatField(null=True)
    dragged = models.BooleanField(default=False, help_text="By an editor, not by realignment.")
    editor = models.CharField(max_length=150)
    changed = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"{self.text}: {self.verdict}"


class PageInk(OnPage):
    """What editors have said of a page's ink, whatever text it has."""

    drawn = models.JSONField(default=list, help_text="Lines drawn, split or joined; latest first.")
    threshold = models.PositiveSmallIntegerField(null=True, help_text="Of the tracing.")

    def __str__(self) -> str:
        return f"The ink of {self.document} {self.page}"


class Step(OnPage):
    """How to undo one action."""

    added = models.JSONField(help_text="The ids of the marks that it made.")
    removed = models.JSONField(help_text="The marks that those replaced.")
    drawn = models.JSONField(help_text="As it was before.")
    threshold = models.PositiveSmallIntegerField(null=True, help_text="As it was before.")

    def __str__(self) -> str:
        return f"A step on {self.document} {self.page}"


class FileZones(models.Model):
    """A page's zones as its file has them, once it is published with others. This is derived."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="+")
    page = models.PositiveIntegerField(help_text="Its number.")
    packed_zones = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.document_id}, page {self.page}"


_EDITORS_WORK = (Mark, PageInk, Step)


def move_review(old: tuple[str, str], new: tuple[str, str]) -> None:
    """With a page that has another address. Each is a document's id and a page's key."""
    for model in _EDITORS_WORK:
        model.objects.filter(document=old[0], page=old[1]).update(document=new[0], page=new[1])


def erase_review(ids: Collection[str]) -> None:
    for model in _EDITORS_WORK:
        model.objects.filter(document__in=ids).delete()
