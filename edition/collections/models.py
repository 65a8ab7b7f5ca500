"""All but the slugs is derived from the documents."""

from django.db import models
from django.urls import reverse

from edition.models import Document

# Positions are given so far apart, so that a newcomer seldom moves the others.
SPACING = 1024


class Memberships(models.Model):
    """What one document's file and catalogue say. A document that is in no collection has none."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    packed = models.BinaryField()

    def __str__(self) -> str:
        return f"The memberships of {self.document_id}"


class Collection(models.Model):
    slug = models.CharField(primary_key=True, max_length=200)
    kind = models.CharField(max_length=16)
    title = models.TextField()
    label = models.TextField(help_text="Tells it from all others, as in Letters / 1850.")
    number = models.PositiveIntegerField(help_text="Its place in a list of them all.")
    size = models.PositiveIntegerField(help_text="In documents, with those of its parts.")
    whole = models.CharField(
        max_length=200, help_text="The outermost of its catalogue or file, which is read through."
    )
    is_part = models.BooleanField(help_text="False for a series that has every document.")
    is_top = models.BooleanField(help_text="It is a part, and is inside no other part.")

    class Meta:
        ordering = ("number",)

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return reverse("collections:collection", args=[self.slug])


class Member(models.Model):
    """A document or a collection that stands directly in a collection."""

    collection = models.ForeignKey(
        Collection, models.CASCADE, related_name="members", db_index=False
    )
    position = models.PositiveIntegerField()
    # It outlasts the document's row, so that a mere correction need not arrange all anew.
    document = models.ForeignKey(Document, models.DO_NOTHING, null=True, related_name="memberships")
    part = models.ForeignKey(Collection, models.CASCADE, null=True, related_name="memberships")

    class Meta:
        indexes = (models.Index(fields=("collection", "position")),)

    def __str__(self) -> str:
        return f"{self.document_id or self.part_id} in {self.collection_id}"


class Content(models.Model):
    """A document that is in a collection at any depth."""

    collection = models.ForeignKey(
        Collection, models.CASCADE, related_name="contents", db_index=False
    )
    position = models.PositiveIntegerField(help_text="In the order of reading, from 0.")
    document = models.ForeignKey(Document, models.DO_NOTHING, related_name="collected")

    class Meta:
        indexes = (models.Index(fields=("collection", "position")),)

    def __str__(self) -> str:
        return f"{self.document_id} in {self.collection_id}"


class Standing(models.Model):
    """One of a document's memberships, as it was when the document was last given its place."""

    document = models.CharField(max_length=200, db_index=True)
    shape = models.CharField(max_length=32, db_index=True, help_text="Of the collections named.")
    order = models.CharField(max_length=32, help_text="A digest of what it is sorted by.")
    collection = models.CharField(max_length=200, help_text="The innermost, if that has a slug.")
    is_exemplar = models.BooleanField(help_text="The first of its shape, whose spelling counts.")

    def __str__(self) -> str:
        return f"{self.document} in {self.collection}"


class Slug(models.Model):
    """It outlasts its collection, so that a cited address never means another. It is data."""

    slug = models.CharField(primary_key=True, max_length=200)
    kind = models.CharField(max_length=16)
    title = models.TextField(help_text="Nothing if it was purged.")
    name = models.CharField(max_length=32, help_text="A digest of its title and those above.")
    key = models.CharField(max_length=32, help_text="The same, with its file or its identifier.")
    documents = models.JSONField(help_text="The ids of those that it last had.")
    removed_on = models.DateField(null=True)
    leads_to = models.CharField(max_length=200, default="")

    def __str__(self) -> str:
        return self.slug
