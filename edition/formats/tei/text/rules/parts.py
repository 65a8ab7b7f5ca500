"""Elements in several parts, which `@part`, or `@next` and `@prev`, tie together."""

from edition.formats.tei.pointers import bare_id
from edition.formats.xml import XML_ID, Element


class Parts:
    def __init__(self, ids: dict[str, Element]) -> None:
        self._ids = ids
        self._unfinished: dict[object, Element] = {}
        """By tag for `@part`, and by the id of the next part for `@next`."""

    def earlier(self, element: Element) -> Element | None:
        """The part that it continues. To be asked once for each element, in the text's order."""
        part, following = element.get("part"), element.get("next")
        if not (part or following or self._unfinished or element.get("prev")):
            return None
        earlier = self._unfinished.pop(f"#{element.get(XML_ID)}", None)
        if previous := element.get("prev"):
            earlier = self._ids.get(bare_id(previous.strip()), earlier)
        if part in ("M", "F") and (begun := self._unfinished.pop(element.tag, None)) is not None:
            earlier = begun if earlier is None else earlier
        if following:
            self._unfinished[f"#{bare_id(following.strip())}"] = element
        elif part in ("I", "M"):
            self._unfinished[element.tag] = element
        return earlier
