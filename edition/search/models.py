"""The folded text, in the database so that every hit is verified in the request's own snapshot."""

from django.db import models

from edition.models import Document


class Entry(models.Model):
    id = models.BigIntegerField(
        primary_key=True, help_text="A hash of the rest, so an index that has it is up to date."
    )
    document = models.ForeignKey(Document, models.CASCADE, related_name="entries", db_index=False)
    passage = models.PositiveIntegerField()
    packed_content = models.BinaryField()

    class Meta:
        indexes = (models.Index(fields=("document", "passage")),)

    def __str__(self) -> str:
        return f"{self.document_id}, passage {self.passage}"


class Tokens(models.Model):
    """Those of one passage, to place the hits of a lemma. Only a document with lemmas has any."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="tokens", db_index=False)
    passage = models.PositiveIntegerField()
    packed_tokens = models.BinaryField()
    packed_version_tokens = models.BinaryField(default=b"{}")

    class Meta:
        indexes = (models.Index(fields=("document", "passage"), name="tokens_by_passage"),)

    def __str__(self) -> str:
        return f"{self.document_id}, passage {self.passage}"


class Version(models.Model):
    """One of `Document.versions`, so that the database can tell which documents have it."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="searched_versions")
    name = models.TextField(help_text="Its id in that document.")
    kind = models.CharField(max_length=16)
    label = models.TextField()
    position = models.PositiveIntegerField()
    language = models.TextField(help_text="In which it is stemmed.")

    def __str__(self) -> str:
        return f"{self.document_id}:{self.name}"


class Lexicon(models.Model):
    """The site's folded words, its lemmas, or a language's spellings.

    Those of removed documents linger.
    """

    name = models.CharField(primary_key=True, max_length=64)
    words = models.TextField(help_text="Each between spaces.")

    def __str__(self) -> str:
        return self.name
