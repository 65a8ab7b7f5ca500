"""What the site knows apart from its present documents."""

from django.db import models


class FormerAddress(models.Model):
    """That of a document or a page which has moved or gone. It is data, and is never derived."""

    document = models.CharField(max_length=200)
    page = models.TextField(default="", help_text="Its key, or nothing for the document.")
    to_document = models.CharField(max_length=200, default="", help_text="Nothing if it is gone.")
    to_page = models.TextField(default="")
    title = models.TextField(default="", help_text="Of what is gone, unless it was purged.")
    removed_on = models.DateField(null=True)
    label = models.TextField(default="")
    sketch = models.BinaryField(default=b"", help_text="With the label, to know a page again.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("document", "page"), name="one_fate_an_address"),
        )

    def __str__(self) -> str:
        return f"{self.document} {self.page}".strip()


class Stamp(models.Model):
    """A note on the state of the derived data, written in the transaction that changes it."""

    # Changes with every ingest that changes anything. Index and graph say which one they show.
    REVISION = "revision"

    name = models.CharField(primary_key=True, max_length=64)
    value = models.TextField()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def read(cls, name: str) -> str:
        return cls.objects.filter(name=name).values_list("value", flat=True).first() or ""

    @classmethod
    def write(cls, name: str, value: str) -> None:
        if not cls.objects.filter(name=name).update(value=value):
            cls.objects.create(name=name, value=value)
