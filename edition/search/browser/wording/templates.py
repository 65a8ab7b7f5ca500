"""A template of the site as a tree, which `static/search/browser/templates.js` fills in.

So the hits of the static copy have the server's markup, and a site's own templates apply to both.
A node is a text, or a list that begins with its kind. An expression is always such a list.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.template import Context, Node, Variable
from django.template import defaulttags as tags
from django.template.base import FilterExpression, TextNode, VariableNode
from django.template.library import InclusionNode, SimpleNode
from django.template.loader import get_template, render_to_string
from django.template.loader_tags import IncludeNode
from django.templatetags.i18n import BlockTranslateNode, TranslateNode
from django.utils.translation import gettext, ngettext, npgettext, pgettext

from edition.static_copy.state import StaticCopy

Tree = list[Any]

_FILTERS = {
    "default", "intcomma", "length", "nearby_pages", "spoken_date", "stored_label",
    "truncatechars", "urlencode",
}  # fmt: skip
_OPERATORS = {"and", "or", "not", "==", "!=", "<", ">"}
# The rules of every language's plural repeat with each hundred after the first.
_COUNTS = range(200)
_ALWAYS = ["name", "static_copy"]
_NEVER = ["not", _ALWAYS]


class _UnknownError(Exception):
    """The script has no such tag, filter or operator."""


def compiled(name: str) -> Tree:
    """In the language that is active. Raises ImproperlyConfigured for what the script lacks."""
    return _nodes(get_template(name).template.nodelist)  # type: ignore[attr-defined]


def check_page() -> None:
    """Raises ImproperlyConfigured if a site's own page would have a form that does nothing."""
    name = "search/page.html"
    page = render_to_string(name, {"static_copy": StaticCopy()})
    if not all(f'id="{id}"' in page for id in ("browser-search", "not-started")):
        raise ImproperlyConfigured(
            f"The site's own {name} lacks the search of the static copy. Let it extend"
            " Bifolium's, and keep {{ block.super }} in its blocks head and main."
        )


def _nodes(nodes: Iterable[Node]) -> Tree:
    tree = []
    for node in nodes:
        try:
            tree.append(_node(node))
        except _UnknownError as error:
            raise ImproperlyConfigured(
                f"{node.origin}, line {node.token and node.token.lineno}: the search of the"
                f" static copy cannot use {error}. Take it out, or put it between"
                " {% if not static_copy %} and {% endif %}."
            ) from None
    return list(filter(None, tree))


def _node(node: Any) -> str | Tree:
    match node:
        case TextNode():
            return re.sub(r"\n\s+", "\n", node.s)
        case tags.CommentNode() | tags.LoadNode():
            return ""
        case VariableNode():
            return ["show", _expression(node.filter_expression)]
        case tags.IfNode():
            return ["if", *_branches(node)]
        case tags.ForNode(is_reversed=False):
            return _loop(node)
        case tags.WithNode():
            return ["with", _values(node.extra_context), _nodes(node.nodelist)]
        case IncludeNode(template=FilterExpression(var=str(name))):
            return ["with", _values(node.extra_context), compiled(name)]
        case tags.RegroupNode():
            by = _expression(node.expression)
            return ["regroup", node.var_name, _expression(node.target), by]
    return _translation(node) or _tag(node)


def _loop(node: Any) -> Tree:
    bodies = map(_nodes, (node.nodelist_loop, node.nodelist_empty))
    return ["for", node.loopvars, _expression(node.sequence), *bodies]


def _translation(node: Any) -> str | Tree | None:
    if not isinstance(node, TranslateNode | BlockTranslateNode) or node.asvar:
        return None
    context = node.message_context.resolve(Context()) if node.message_context else None
    if isinstance(node, BlockTranslateNode):
        return _sentence(node, context)
    if (message := _expression(node.filter_expression))[0] == "value":
        return node.render(Context())
    return ["show", ["filter", "translate", message, ["value", context]]]


def _sentence(node: Any, context: str | None) -> Tree:
    values, singular = _values(node.extra_context), node.render_token_list(node.singular)[0]
    if not node.plural:
        return [
            "with",
            values,
            _filled(pgettext(context, singular) if context else gettext(singular)),
        ]
    both = singular, node.render_token_list(node.plural)[0]
    said = [npgettext(context, *both, n) if context else ngettext(*both, n) for n in _COUNTS]
    forms = list(dict.fromkeys(said))
    choices = "".join(str(forms.index(form)) for form in said)
    counter = _expression(node.counter)
    plural = ["plural", ["name", node.countervar], choices, list(map(_filled, forms))]
    return ["with", values | {node.countervar: counter}, [plural]]


def _filled(message: str) -> Tree:
    pieces = enumerate(re.split(r"%\((\w+)\)s", message))
    return [["show", ["name", each]] if n % 2 else each.replace("%%", "%") for n, each in pieces]


def _tag(node: Any) -> str | Tree:
    match node:
        case InclusionNode() if node.func.__name__ == "ink":
            crops = ["filter", "crops", *map(_expression, node.args)]
            return ["with", {"crops": crops}, compiled(str(node.filename))]
        case SimpleNode(args=[]) if node.func is tags.querystring:
            return ["query", _values(node.kwargs)]
        case SimpleNode(args=[]) if not (node.kwargs or node.takes_context):
            # It says the same whatever is asked.
            target = node.target_var
            return ["set", target, node.func()] if target else node.render(Context())
    raise _UnknownError(f"{{% {node.token.contents} %}}")


def _branches(node: tags.IfNode) -> Iterator[Tree]:
    for condition, body in node.conditions_nodelists:
        test = ["value", True] if condition is None else _condition(condition)
        if test != _NEVER:
            yield [test, _nodes(body)]
        if test == _ALWAYS:
            return


def _condition(condition: Any) -> Tree:
    if condition.id == "literal":
        return _expression(condition.value)
    if condition.id not in _OPERATORS:
        raise _UnknownError(f"the operator {condition.id}")
    return [condition.id, *map(_condition, filter(None, (condition.first, condition.second)))]


def _values(expressions: Mapping[str, FilterExpression]) -> dict[str, Tree]:
    return {name: _expression(expression) for name, expression in expressions.items()}


def _expression(expression: FilterExpression) -> Tree:
    tree = _operand(expression.var)
    for function, arguments in expression.filters:
        if (name := function._filter_name) not in _FILTERS:
            raise _UnknownError(f"the filter {name}")
        tree = ["filter", name, tree, *(_operand(argument) for _, argument in arguments)]
    return tree


def _operand(operand: object) -> Tree:
    if not isinstance(operand, Variable):
        return ["value", str(operand)]
    return ["name", *operand.lookups] if operand.lookups else ["value", operand.literal]
