from functools import partial

from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from edition.addresses.late_views import late

_view = partial(late, "edition.search.pages.views")

app_name = "search"
urlpatterns = [
    path("search", _view("page"), name="page"),
    path("search.csv", csrf_exempt(_view("table")), name="csv"),
    path("api/search", csrf_exempt(_view("api")), name="api"),
]
