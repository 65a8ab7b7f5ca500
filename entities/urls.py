from django.urls import path
from django.views.generic import TemplateView

_page = TemplateView.as_view(template_name="base.html")

app_name = "entities"
urlpatterns = [
    path("entities/", _page, name="index"),
    path("entities/<path:path>", _page, name="entity"),
    path("documents/<str:id>.ttl", _page, name="document_graph"),
    path("sparql", _page, name="sparql"),
]
