"""Decisions, and the records made for them, are the editors' work. The rest is derived."""

from functools import cached_property

from django.db import models
from django.db.models import Q
from msgspec import msgpack

from edition.models import Document
from entities.decisions.reading.rulings import Sight


class StoredWording(models.Model):
    """A document's `Wording`, kept while a decision has its place in it, to find that again."""

    digest = models.CharField(primary_key=True, max_length=64)
    text = models.TextField()

    def __str__(self) -> str:
        return self.digest


class Step(models.Model):
    """What an editor did at one stroke, and can undo at one."""

    editor = models.CharField(max_length=150, db_index=True)
    taken_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.editor}, {self.taken_at}"


class MadeRecord(models.Model):
    """A record that an editor made in review. Together they are a shared list."""

    id = models.CharField(primary_key=True, max_length=200)
    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=300)
    identifier = models.CharField(max_length=500, blank=True)
    birth = models.CharField(max_length=32, blank=True)
    death = models.CharField(max_length=32, blank=True)
    latitude = models.FloatField(null=True, blank=True)
    longitude = models.FloatField(null=True, blank=True)
    step = models.ForeignKey(Step, models.SET_NULL, null=True, related_name="records")

    def __str__(self) -> str:
        return self.name


class DecisionQuerySet(models.QuerySet["Decision"]):
    def in_force(self) -> "DecisionQuerySet":
        return self.filter(replaced_in=None)

    def lost(self) -> "DecisionQuerySet":
        """Those on published documents that cannot be carried out."""
        is_lost = ~Q(problem="") | (Q(pointer="") & ~Q(entity=""))
        return self.in_force().filter(is_lost, document__in=Document.objects.values("id"))


class Decision(models.Model):
    """It names its document without a foreign key, since every ingest replaces that row."""

    document = models.CharField(max_length=200)
    wording = models.ForeignKey(StoredWording, models.PROTECT, related_name="decisions")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    words = models.TextField()
    element = models.CharField(max_length=16)
    is_accepted = models.BooleanField()
    entity = models.TextField(default="", help_text="Its lasting path, or an outside identifier.")
    record = models.ForeignKey(
        MadeRecord, models.SET_NULL, null=True, help_text="Until that has been given a path."
    )
    when = models.CharField(max_length=64, default="", help_text="A date's @when-iso.")
    step = models.ForeignKey(Step, models.CASCADE, related_name="decisions")
    replaced_in = models.ForeignKey(Step, models.SET_NULL, null=True, related_name="replaced")
    pointer = models.TextField(default="", help_text="The @ref that now leads to its entity.")
    problem = models.CharField(max_length=16, default="", help_text="See `rulings.Problem`.")

    objects = DecisionQuerySet.as_manager()

    class Meta:
        indexes = (models.Index(fields=("document", "start")),)

    def __str__(self) -> str:
        return self.words


class DocumentState(models.Model):
    """Of a document that has proposals or decisions."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    wording = models.ForeignKey(StoredWording, models.PROTECT, null=True, related_name="states")
    is_due = models.BooleanField(help_text="It is published as it was before some decision.")
    failure = models.TextField(default="", help_text="Why it could not be read again.")

    def __str__(self) -> str:
        return self.document_id


class Proposal(models.Model):
    document = models.ForeignKey(Document, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=32, help_text="The same until its document's text changes.")
    wording = models.CharField(max_length=64)
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    words = models.TextField()
    element = models.CharField(max_length=16)
    when = models.TextField()
    decision = models.ForeignKey(Decision, models.SET_NULL, null=True, related_name="+")
    group = models.CharField(max_length=32, db_index=True)
    targets = models.TextField(help_text="Its candidates' paths or pointers, between spaces.")
    label = models.TextField(help_text="Of its group.")
    folded_label = models.TextField()
    packed_reference = models.BinaryField()
    packed_sight = models.BinaryField()

    class Meta:
        indexes = (models.Index(fields=("document", "start")),)

    def __str__(self) -> str:
        return self.words

    @cached_property
    def sight(self) -> Sight:
        return msgpack.decode(self.packed_sight, type=Sight)
