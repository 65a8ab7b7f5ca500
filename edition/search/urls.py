from django.urls import path

from edition.search.pages import views

app_name = "search"
urlpatterns = [
    path("search", views.page, name="page"),
    path("search.csv", views.table, name="csv"),
    path("api/search", views.api, name="api"),
]
