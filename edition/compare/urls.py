from django.urls import path

from edition.compare.pages import views

app_name = "compare"
urlpatterns = [
    path("compare/", views.page, name="page"),
    path("api/compare", views.api, name="api"),
]
