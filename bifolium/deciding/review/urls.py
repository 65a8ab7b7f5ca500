from django.urls import path

from bifolium.deciding.review import endpoints, views

app_name = "names"
urlpatterns = [
    path("", views.index, name="index"),
    path("groups/<key>/", views.group, name="group"),
    path("documents/", views.documents, name="documents"),
    path("documents/<id>/", views.passage, name="passage"),
    path("records/", views.made_records, name="records"),
    path("records/<id>/", views.made_record, name="record"),
    path("lost/", views.lost, name="lost"),
    path("choices", views.choices, name="choices"),
    path("decisions", endpoints.act, name="act"),
    path("decided.zip", endpoints.download, name="download"),
]
