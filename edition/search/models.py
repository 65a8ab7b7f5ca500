"""The folded text, from which the index is made, and in which a request finds its hits."""

from django.db import models

from edition.models import Document


class IndexedDocument(models.Model):
    """A document as it was stored once. If it is stored again, it gets another id."""

    id = models.BigIntegerField(primary_key=True, help_text="That of its first passage's entry.")
    document = models.OneToOneField(Document, models.CASCADE, related_name="indexed")
    passages = models.PositiveIntegerField(help_text="So many ids are its own, and at least one.")
    block = models.PositiveIntegerField()
    token = models.BigIntegerField(
        help_text="Random, since a database from a backup gives out the same ids again."
    )
    links_token = models.BigIntegerField(help_text="Changes when its links do.")

    class Meta:
        indexes = (models.Index(fields=("block", "token", "links_token"), name="indexed_by_block"),)

    def __str__(self) -> str:
        return self.document_id


class Entry(models.Model):
    id = models.BigIntegerField(
        primary_key=True, help_text="That of its indexed document, plus its passage's number."
    )
    document = models.ForeignKey(Document, models.CASCADE, related_name="entries")
    passage = models.PositiveIntegerField()
    packed_content = models.BinaryField()
    packed_versions = models.BinaryField()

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
    """A document's lemmas, or its spellings in one language."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="lexicons")
    name = models.CharField(max_length=64)
    packed_words = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.document_id}, {self.name}"
