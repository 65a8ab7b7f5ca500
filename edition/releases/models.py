"""Releases are data. Nothing here can be made again, so nothing here points to a derived row."""

from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from edition.models import CitableUnit


class Release(models.Model):
    """A later one has a higher id."""

    name = models.CharField(max_length=64)
    day = models.DateField()

    class Meta:
        constraints = (models.UniqueConstraint(Lower("name"), name="one_release_a_name"),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("releases:release", args=[self.name])

    @property
    def states(self) -> "models.QuerySet[State]":
        """One for each of its documents, also those that were withdrawn."""
        return State.objects.filter(first__lte=self.id, last__gte=self.id)


class State(models.Model):
    """A document as it stood in a run of releases."""

    document = models.CharField(max_length=200, db_index=True)
    first = models.ForeignKey(Release, models.PROTECT, related_name="+")
    last = models.ForeignKey(Release, models.PROTECT, related_name="+")
    digest = models.CharField(max_length=32, help_text="Of all that was frozen.")
    version = models.CharField(max_length=64, help_text="The document's, at the last release.")
    title = models.TextField()
    filed_title = models.TextField()
    changed_on = models.DateField(null=True)
    description = models.TextField(help_text="A `form.Description`, as JSON.")
    tei = models.CharField(max_length=200, help_text="Its copy. Empty if that was withdrawn.")
    sources = models.JSONField(default=dict, help_text="The copy of each file that was read.")
    scans = models.JSONField(default=list, help_text="The copies of its pages' images.")
    figures = models.JSONField(default=list, help_text="Those of the images in its text.")
    holds = models.JSONField(default=list, help_text="Other documents that have words in its TEI.")
    withdrawn_on = models.DateField(null=True, help_text="Then only its id and releases are left.")

    def __str__(self) -> str:
        return self.title


class Piece(models.Model):
    """The text of one part of a document, shared by all the states that have it so."""

    document = models.CharField(max_length=200)
    digest = models.CharField(max_length=32)
    content = models.BinaryField(help_text="A `form.Content`, as JSON, in gzip.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("document", "digest"), name="one_piece_a_digest"),
        )

    def __str__(self) -> str:
        return f"{self.document}, {self.digest}"


class ReleasedUnit(CitableUnit):
    """Its passages are those of its day. They are gone, but still tell its order and its part."""

    state = models.ForeignKey(State, models.CASCADE, related_name="units", db_index=False)
    spans = models.JSONField(help_text="For each plain text, where it begins and ends in it.")
    leiden = models.TextField(blank=True, help_text="Which closes its brackets, so is no span.")

    class Meta:
        indexes = (models.Index(fields=("state", "key")),)

    def __str__(self) -> str:
        return self.ref
