"""Django's `i18n`, whose `translate` here goes straight to the catalogue. A page has fifty."""

from typing import Any

from django import template
from django.template.base import Node, Parser, Token
from django.templatetags import i18n
from django.utils.safestring import mark_safe
from django.utils.translation import gettext, pgettext

register = template.Library()
register.tags.update(i18n.register.tags)
register.filters.update(i18n.register.filters)


class _Fixed(i18n.TranslateNode):
    """Its message and its context stand in the template."""

    def __init__(self, node: Any) -> None:
        super().__init__(node.filter_expression, noop=False, message_context=node.message_context)
        self._message = node.filter_expression.var.literal.replace("%", "%%")
        self._context = node.message_context.var if node.message_context else ""

    def render(self, context: template.Context) -> str:
        words = pgettext(self._context, self._message) if self._context else gettext(self._message)
        return mark_safe(words.replace("%%", "%"))


@register.tag
def translate(parser: Parser, token: Token) -> Node:
    node, (_, *arguments) = i18n.do_translate(parser, token), token.split_contents()
    is_fixed = arguments[1::2] in ([], ["context"]) and all(map(_is_literal, arguments[::2]))
    return _Fixed(node) if is_fixed else node


def _is_literal(argument: str) -> bool:
    return argument[0] in "'\"" and "|" not in argument
