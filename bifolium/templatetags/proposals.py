"""`{% load proposals %}{% names_to_review %}`: the way from `/review/` to the review of names."""

from django import template

from entities.decisions.models import Decision, Proposal

register = template.Library()


@register.inclusion_tag("names/_invitation.html")
def names_to_review() -> dict[str, int]:
    undecided = Proposal.objects.filter(decision=None).count()
    return {"undecided": undecided, "lost": Decision.objects.lost().count()}
