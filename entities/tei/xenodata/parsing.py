"""Turtle and JSON-LD, parsed by rdflib. Import this module only where it is used."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from json import JSONDecodeError
from typing import Any

import rdflib
from pyoxigraph import Triple
from rdflib.plugins.parsers.notation3 import BadSyntax, RDFSink, SinkParser
from rdflib.term import Node

from entities.tei.xenodata import jsonld
from entities.tei.xenodata.iris import HERE
from entities.tei.xenodata.sniffing import Block, Syntax
from entities.tei.xenodata.statements import Checker, TermError

# A line of the file, and what is wrong there.
Fault = tuple[int, str]


class _Statements(rdflib.Graph):
    """Keeps the order of the text, by which blank nodes get their lasting names."""

    def __init__(self) -> None:
        super().__init__(bind_namespaces="none")
        self.stated: list[tuple[Node, Node, Node]] = []

    def add(self, triple: tuple[Node, Node, Node]) -> "_Statements":
        self.stated.append(triple)
        return self


class _TurtleSink(RDFSink):
    def normalise(self, f: Any, n: Any) -> Any:
        # rdflib would write 0.0000001 as 1E-7, which is no decimal.
        if isinstance(n, Decimal):
            return rdflib.Literal(f"{n:f}", datatype=rdflib.XSD.decimal)
        return super().normalise(f, n)


def read(block: Block) -> tuple[list[Triple], list[Fault]]:
    """A fault in the syntax costs the whole block, and one in a statement only that statement."""
    graph = _Statements()
    with _literals_as_written():
        if fault := (_turtle if block.syntax is Syntax.TURTLE else _json_ld)(block, graph):
            return [], [fault]
    triples, faults, checker = [], [], Checker()
    for statement in graph.stated:
        try:
            triples.append(checker.triple(*statement))
        except TermError as error:
            faults.append((block.line_of(error.written), str(error)))
    return triples, list(dict.fromkeys(faults))


def _turtle(block: Block, graph: rdflib.Graph) -> Fault | None:
    text = block.text.rstrip()
    parser = SinkParser(_TurtleSink(graph), baseURI=HERE, turtle=True)
    try:
        parser.loadBuf(text + "\n")
    except BadSyntax as error:
        cause = error._why
    except RecursionError:
        cause = "it is nested too deeply"
    except Exception:  # noqa: BLE001 (rdflib meets a broken text with any kind of error)
        cause = "a statement is unfinished or malformed"
    else:
        return None
    return block.line + text.count("\n", 0, parser.startOfLine), cause


def _json_ld(block: Block, graph: rdflib.Graph) -> Fault | None:
    try:
        jsonld.parse_into(graph, block.text)
    except JSONDecodeError as error:
        return block.line + error.lineno - 1, error.msg
    except TermError as error:
        return block.line_of(error.written), str(error)
    except RecursionError:
        return block.line, "it is nested too deeply, or a term is defined by itself"
    except Exception as error:  # noqa: BLE001 (as for Turtle)
        return block.line, f"a keyword has a value that it cannot have: {error!r}"
    return None


@contextmanager
def _literals_as_written() -> Iterator[None]:
    """Or rdflib rewrites dates and numbers, and logs a traceback for a year before Christ."""
    log = logging.getLogger("rdflib.term")
    before = rdflib.NORMALIZE_LITERALS, log.disabled
    rdflib.NORMALIZE_LITERALS, log.disabled = False, True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        rdflib.NORMALIZE_LITERALS, log.disabled = before
