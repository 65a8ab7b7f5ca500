"""Signing in is outside the namespace, since Django looks for it under the name `login`."""

from django.contrib.auth.views import LogoutView
from django.urls import include, path

from edition.review.views import downloads, pages, words

_review = [
    path("", pages.index, name="index"),
    path("<id>/", pages.overview, name="document"),
    path("<id>/pages/<key>/", pages.page, name="page"),
    path("<id>/pages/<key>/marks", pages.change, name="change"),
    path("<id>/pages/<key>/tracing.svg", downloads.tracing, name="tracing"),
    path("<id>/words/", words.words, name="words"),
    path("<id>/words/marks", words.judge_words, name="judge"),
    path("<id>/statistics.csv", downloads.statistics, name="statistics"),
    path("<id>/standoff.zip", downloads.standoff, name="standoff"),
]

urlpatterns = [
    path("accounts/login/", pages.SignIn.as_view(), name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("review/", include((_review, "review"))),
]
