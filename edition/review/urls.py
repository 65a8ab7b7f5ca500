"""Signing in is outside the namespace, since Django looks for it under the name `login`."""

from django.contrib.auth.views import LogoutView
from django.urls import include, path

from edition.review import views

_review = [
    path("", views.index, name="index"),
    path("<id>/", views.overview, name="document"),
    path("<id>/pages/<key>/", views.page, name="page"),
    path("<id>/pages/<key>/marks", views.change, name="change"),
    path("<id>/pages/<key>/tracing.svg", views.tracing, name="tracing"),
    path("<id>/words/", views.words, name="words"),
    path("<id>/words/marks", views.judge_words, name="judge"),
    path("<id>/statistics.csv", views.statistics, name="statistics"),
    path("<id>/standoff.zip", views.standoff, name="standoff"),
]

urlpatterns = [
    path("accounts/login/", views.SignIn.as_view(), name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("review/", include((_review, "review"))),
]
