"""Keeping the graph in an outside store.

It goes into one named graph. A second graph holds a receipt, which says what the first one shows,
and which is empty while the first is being changed. The site keeps a ledger of what it last sent.
If receipt and ledger agree, only the parts that have changed are sent, and otherwise all.
"""

import json
import logging
from contextlib import suppress
from tempfile import TemporaryFile

from django.conf import settings
from filelock import FileLock

from edition.models import Stamp
from edition.storage.database import one_moment
from entities.graph import store_client
from entities.graph.ledger import Ledger, Receipt
from entities.graph.parts import Parts, graph_state, size_of
from entities.graph.store_client import StoreError
from entities.graph.terms import Uris
from entities.rdf.syntax import turtle, turtle_chunks
from entities.rdf.triples import Literal
from entities.rdf.vocabularies import RDF, VOID
from entities.records import digest

_log = logging.getLogger(__name__)
_SERIAL = "graph serial"
# With less than this share of the graph unchanged, it is quicker to replace it all.
_WORTH_KEEPING = 0.1


def count_change() -> None:
    """Changes are numbered, so that a slow request never puts an older graph back."""
    Stamp.write(_SERIAL, str(_serial() + 1))


def graph_name() -> str:
    base = settings.SITE.base_url
    return Uris(base).registers if base else "urn:bifolium:graph"


def read_receipt() -> Receipt | None:
    """None also if the graph that it speaks of has gone."""
    stated = store_client.value(f"""SELECT ?value {{
        GRAPH <{_receipt_name()}> {{ ?graph ?has ?value }}
        FILTER EXISTS {{ GRAPH <{graph_name()}> {{ ?dataset a <{VOID.Dataset}> }} }}
    }}""")
    with suppress(ValueError, TypeError):
        return Receipt(*json.loads(stated or ""))
    return None


def hand_over(base: str | None, default_base: str) -> None:
    """Unless the store has this very graph. With no `base`, the store's own is kept."""
    with _lock(), one_moment():
        held = read_receipt()
        wanted = _receipt(base or (held.base if held else default_base))
        ledger = _ledger_of(held)
        if held != wanted or not ledger:
            _send(wanted, ledger)


def ensure_current(base: str) -> Receipt:
    """For a request: the store's graph is at least as new as the database."""
    if (held := read_receipt()) and held.serial >= _serial():
        return held
    with _lock(), one_moment():
        if (held := read_receipt()) and held.serial >= _serial():
            return held
        _send(wanted := _receipt(held.base if held else base), _ledger_of(held))
        return wanted


def _send(receipt: Receipt, old: Ledger | None) -> None:
    parts, format = Parts(Uris(receipt.base)), Stamp.read("format")
    is_kin = old and (old.receipt.base, old.format) == (receipt.base, format)
    if not (new := _send_changes(parts, old, receipt) if old and is_kin else None):
        _send_all(parts, new := Ledger(receipt, format, parts.contents, {}))
    new.size = _size()
    new.save()
    stated = turtle([(graph_name(), RDF.value, Literal(json.dumps(receipt)))])
    store_client.replace(_receipt_name(), stated)


def _send_all(parts: Parts, ledger: Ledger) -> None:
    with TemporaryFile() as file:
        file.writelines(turtle_chunks(ledger.enter(parts, parts.versions)))
        file.seek(0)
        store_client.replace(_receipt_name(), b"\n")
        store_client.replace(graph_name(), file)


def _send_changes(parts: Parts, old: Ledger, receipt: Receipt) -> Ledger | None:
    """The new ledger, if that was worth doing and the store allowed it."""
    difference = parts.since(old.contents)
    if not difference or size_of(difference.new) > (1 - _WORTH_KEEPING) * difference.contents.size:
        return None
    new = Ledger(receipt, old.format, difference.contents, old.fragments)
    try:
        # This also shows that an update reaches the right store, and has an effect.
        store_client.delete(_receipt_name(), [graph_name()])
        if read_receipt():
            raise StoreError("the outside SPARQL store took an update, and changed nothing")
        roots = map(parts.root, sorted(difference.old))
        store_client.delete(graph_name(), new.strike(roots))
        for chunk in turtle_chunks(new.enter(parts, sorted(difference.new))):
            store_client.add(graph_name(), chunk)
    except StoreError as error:
        _log.warning("The whole graph is sent, since its changes could not be: %s", error)
        return None
    return new


def _ledger_of(held: Receipt | None) -> Ledger | None:
    """If the store still has what the ledger says."""
    ledger = Ledger.load()
    return ledger if ledger and ledger.receipt == held and ledger.size == _size() else None


def _size() -> int | None:
    """None if the store cannot count so many in the time that a query has."""
    query = f"SELECT (COUNT(*) AS ?value) {{ GRAPH <{graph_name()}> {{ ?s ?p ?o }} }}"
    with suppress(StoreError, ValueError):
        return int(store_client.value(query) or 0)
    return None


def _receipt(base: str) -> Receipt:
    return Receipt(_serial(), digest(graph_state(), Stamp.read("format")), base)


def _receipt_name() -> str:
    return graph_name() + "#receipt"


def _serial() -> int:
    return int(Stamp.read(_SERIAL) or 0)


def _lock() -> FileLock:
    """All hosts write to the same store."""
    return FileLock(settings.SITE.shared / "graph.lock")
