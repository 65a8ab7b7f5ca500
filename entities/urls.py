from django.urls import path, re_path

from entities.graph.formats import FORMATS
from entities.kinds import KINDS
from entities.views import charts, data, endpoint, entity, registers

_KIND = f"(?P<kind>{'|'.join(KINDS)})"

app_name = "entities"
urlpatterns = [
    path("entities/", registers.index, name="index"),
    re_path(rf"^entities\.(?P<suffix>{'|'.join(FORMATS)})$", data.graph, name="graph"),
    path("entities/map", charts.place_map, name="map"),
    path("entities/timeline", charts.timeline, name="timeline"),
    path("entities/shapes.ttl", data.shapes, name="shapes"),
    path("entities/place.geojson", data.places, name="places"),
    re_path(rf"^entities/{_KIND}/$", registers.register, name="register"),
    re_path(rf"^entities/{_KIND}\.csv$", data.table, name="table"),
    path("entities/<path:path>", entity.entity, name="entity"),
    path("documents/<id>.ttl", data.document_graph, name="document_graph"),
    path(".well-known/void", data.void, name="void"),
    path("sparql", endpoint.sparql, name="sparql"),
]
