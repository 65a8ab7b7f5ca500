"""Refusing, before it runs, a query that could reach outside the graph.

Oxigraph follows SERVICE even when read-only, and other stores fetch what FROM names. No pattern
can tell the keywords from the same letters in a name or a string, as in `1SERVICE<…>` and
`?service`. So the parser is asked: with those letters changed, a query that used them as a keyword
is no longer SPARQL.
"""

import re
import secrets
from collections import defaultdict
from string import ascii_lowercase

from pyoxigraph import Store

from entities.sparql.jobs import QueryError

_KEYWORDS = re.compile("service|from", re.IGNORECASE)
_ESCAPE = re.compile(r"\\u([\da-fA-F]{4})|\\U(000[\da-fA-F]{5})")
# Only for choosing the message.
_NOT_KEYWORDS = re.compile(r"""<[^<>\s]*>|"[^"]*"|'[^']*'|#.*|[?$:]\w+""")
_UPDATE = re.compile(r"\b(insert|delete|load|clear|drop|create|add|move|copy)\b", re.IGNORECASE)


def check(query: str, base: str) -> None:
    """Raises QueryError unless it is a query, and one without SERVICE or FROM."""
    # Some stores read escapes before they parse, so that one could spell a keyword or end a string.
    unescaped = _ESCAPE.sub(lambda escape: chr(int(escape[1] or escape[2], 16)), query)
    for reading in dict.fromkeys((query, unescaped if _KEYWORDS.search(unescaped) else query)):
        try:
            Store().query(_disguised(reading), base_iri=base)
        except (SyntaxError, ValueError) as error:
            raise QueryError(_explanation(reading, error)) from error
        except RuntimeError:
            continue  # It was parsed, and has a function that the real store may know.


def _disguised(query: str) -> str:
    """Words of the same length keep the place of any other syntax error."""
    words: dict[str, str] = defaultdict(
        lambda: "zq" + "".join(secrets.choice(ascii_lowercase) for _ in range(5))
    )
    return _KEYWORDS.sub(lambda word: words[word[0]][: len(word[0])], query)


def _explanation(query: str, error: Exception) -> str:
    bare = _NOT_KEYWORDS.sub(" ", query)
    if _UPDATE.search(bare):
        return "This endpoint is read-only. It answers SELECT, ASK, CONSTRUCT and DESCRIBE."
    if _KEYWORDS.search(bare):
        return "SERVICE and FROM are not allowed. This endpoint reads only the site's own graph."
    return f"The query is not valid SPARQL: {str(error)[:300]}"
