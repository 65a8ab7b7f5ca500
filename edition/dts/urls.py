from django.urls import path

from edition.dts import views

app_name = "dts"
urlpatterns = [
    path("api/dts", views.entry, name="entry"),
    path("api/dts/", views.entry),
    path("api/dts/collection/", views.collection, name="collection"),
    path("api/dts/navigation/", views.navigation, name="navigation"),
    path("api/dts/document/", views.document, name="document"),
]
