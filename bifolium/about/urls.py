from django.urls import path

from bifolium.about import views

app_name = "about"
urlpatterns = [
    path("", views.first_page, name="first"),
    path("<slug>/", views.page, name="page"),
    path("<slug>/<language>/", views.page, name="version"),
    path("<path:name>", views.file, name="file"),
]
