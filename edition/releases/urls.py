from django.urls import path

from edition.releases import changes, views

app_name = "releases"
urlpatterns = [
    path("", views.index, name="index"),
    path("<name>/", views.contents, name="release"),
    path("<name>/documents/<id>.txt", views.text, name="text"),
    path("<name>/documents/<id>.xml", views.tei, name="tei"),
    path("<name>/documents/<id>/", views.reading_view, name="document"),
    path("<name>/documents/<id>/at/", views.at, name="go"),
    path("<name>/documents/<id>/at/<path:ref>", views.at, name="at"),
    path("<name>/documents/<id>/changes/", changes.changes_view, name="changes"),
]
