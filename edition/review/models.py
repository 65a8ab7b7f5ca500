"""What editors have said about an alignment. It is their work, and is never derived again."""

from django.db import models

from edition.source.messages import pgettext_noop


class Verdict(models.TextChoices):
    UNCHECKED = pgettext_noop("verdict", "unchecked")
    CORRECT = pgettext_noop("verdict", "correct")
    WRONG = pgettext_noop("verdict", "wrong")


class Mark(models.Model):
    """The state of one line, word or character.

    It names its document and page without a foreign key, since every ingest replaces their rows.
    """

    document = models.CharField(max_length=200)
    page = models.TextField(help_text="The page's key.")
    zone = models.TextField()
    level = models.CharField(max_length=8)
    text = models.TextField(help_text="Finds the zone again if a new alignment renumbers it.")
    verdict = models.CharField(max_length=9, choices=Verdict, default=Verdict.UNCHECKED)
    found = models.JSONField(null=True, help_text="The box that the file gave, as x, y, w, h.")
    box = models.JSONField(null=True, help_text="The box that it has now.")
    dragged = models.BooleanField(default=False, help_text="By an editor, not by realignment.")
    editor = models.CharField(max_length=150)
    changed = models.DateTimeField(auto_now=True)

    class Meta:
        indexes = (models.Index(fields=("document", "page")),)

    def __str__(self) -> str:
        return f"{self.text}: {self.verdict}"
