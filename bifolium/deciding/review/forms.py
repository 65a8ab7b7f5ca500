"""What an editor types: a date, and a new record."""

import re
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext, gettext_lazy

from edition.source.dates.notation import iso_ends
from entities.authorities import canonical
from entities.decisions.models import MadeRecord
from entities.decisions.records import ELEMENTS

_DAY = r"-?\d{4}(-\d\d(-\d\d)?)?"
_DATES = re.compile(rf"{_DAY}(/{_DAY})?", re.ASCII)
_YEARLESS = re.compile(r"--(\d\d)?(-\d\d)?(?<=\d)", re.ASCII)
# XML has no way to write these.
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_WIKIDATA_ITEM = re.compile(r"Q\d+")
_OF_KIND = {"birth": "person", "death": "person", "latitude": "place", "longitude": "place"}


def checked_date(text: str) -> str:
    """A value for `@when-iso`. Raises ValidationError."""
    text = text.strip()
    # A leap year has every day that any year has, and January every day that any month has.
    yearless = _YEARLESS.fullmatch(text)
    dated = f"2000-{yearless[1] or '01'}{yearless[2] or ''}" if yearless else text
    try:
        start, end = iso_ends(dated) if _DATES.fullmatch(dated) else (None, None)
    except ValueError:
        start = end = None
    if start and end and start.first_day <= end.last_day:
        return text
    message = gettext("“%(date)s” is no date. Write it like 1849, 1849-05 or 1849-05-14.")
    raise forms.ValidationError(message % {"date": _UNWRITABLE.sub("", text)})


def _degrees(label: Any, most: int) -> forms.FloatField:
    limits = [MinValueValidator(-most), MaxValueValidator(most)]
    return forms.FloatField(label=label, required=False, validators=limits)


class RecordForm(forms.ModelForm):  # type: ignore[type-arg]
    latitude = _degrees(gettext_lazy("Latitude"), 90)
    longitude = _degrees(gettext_lazy("Longitude"), 180)

    class Meta:
        model = MadeRecord
        fields = ("name", "identifier", "birth", "death", "latitude", "longitude")
        labels = {  # noqa: RUF012
            "name": gettext_lazy("Name"),
            "identifier": gettext_lazy("Identifier, such as viaf:4795364"),
            "birth": gettext_lazy("Date of birth"),
            "death": gettext_lazy("Date of death"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """With no kind yet, it has the fields of every kind."""
        super().__init__(*args, **kwargs)
        self.fields["name"].widget.attrs["dir"] = "auto"
        for name, kind in _OF_KIND.items():
            self.fields[name].widget.attrs["data-kind"] = ELEMENTS[kind]
            if self.instance.kind not in ("", kind):
                del self.fields[name]

    def clean_name(self) -> str:
        if name := " ".join(_UNWRITABLE.sub(" ", self.cleaned_data["name"]).split()):
            return name
        raise forms.ValidationError(self.fields["name"].error_messages["required"])

    def clean_identifier(self) -> str:
        text = _UNWRITABLE.sub("", self.cleaned_data["identifier"])
        uri = canonical(f"wd:{text}" if _WIKIDATA_ITEM.fullmatch(text) else text)
        if text and not uri:
            message = gettext("Give a web address, or an authority's prefix with its number.")
            raise forms.ValidationError(message)
        return uri

    def clean_birth(self) -> str:
        return checked_date(text) if (text := self.cleaned_data["birth"]) else ""

    def clean_death(self) -> str:
        return checked_date(text) if (text := self.cleaned_data["death"]) else ""

    def clean(self) -> None:
        super().clean()
        given = [self.cleaned_data.get(name) is not None for name in ("latitude", "longitude")]
        if any(given) and not all(given) and not self.errors:
            raise forms.ValidationError(gettext("Give both latitude and longitude, or neither."))
