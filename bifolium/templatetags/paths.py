"""Django's `url` and `static`, which here work out a fixed path only once. A page has twenty."""

from collections.abc import Callable

from django import template
from django.conf import settings
from django.template import defaulttags
from django.template.base import Node, Parser, Token
from django.templatetags.static import do_static
from django.urls import get_script_prefix

register = template.Library()


class _Fixed(Node):
    def __init__(self, node: Node) -> None:
        self._node = node
        self._paths: dict[tuple[str, str], str] = {}

    def render(self, context: template.Context) -> str:
        if (roots := (get_script_prefix(), settings.STATIC_URL or "")) not in self._paths:
            self._paths[roots] = self._node.render(context)
        return self._paths[roots]


def _remembering(compile: Callable[[Parser, Token], Node]) -> Callable[[Parser, Token], Node]:
    def tag(parser: Parser, token: Token) -> Node:
        node, (_, *arguments) = compile(parser, token), token.split_contents()
        is_fixed = len(arguments) == 1 and arguments[0][0] in "'\"" and "|" not in arguments[0]
        return _Fixed(node) if is_fixed else node

    return tag


register.tag("static", _remembering(do_static))
register.tag("url", _remembering(defaulttags.url))
