from django.urls import path

from edition.collections import views

app_name = "collections"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug>/", views.page, name="collection"),
]
