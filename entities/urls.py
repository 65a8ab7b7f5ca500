from django.urls import path, register_converter
from django.urls.converters import StringConverter

from entities.graph.formats import FORMATS
from entities.kinds import KINDS
from entities.views import beacon, charts, data, endpoint, entity, letters, registers


class KindConverter(StringConverter):
    regex = "|".join(KINDS)


class SuffixConverter(StringConverter):
    regex = "|".join(FORMATS)


register_converter(KindConverter, "entity_kind")
register_converter(SuffixConverter, "rdf_suffix")

app_name = "entities"
urlpatterns = [
    path("entities/", registers.index, name="index"),
    path("entities.<rdf_suffix:suffix>", data.graph, name="graph"),
    path("entities/map", charts.place_map, name="map"),
    path("entities/timeline", charts.timeline, name="timeline"),
    path("entities/shapes.ttl", data.shapes, name="shapes"),
    path("entities/place.geojson", data.places, name="places"),
    path("entities/<entity_kind:kind>/", registers.register, name="register"),
    path("entities/<entity_kind:kind>.csv", data.table, name="table"),
    path("entities/<path:path>", entity.entity, name="entity"),
    path("documents/<id>.ttl", data.document_graph, name="document_graph"),
    path(".well-known/void", data.void, name="void"),
    path("cmif.xml", letters.cmif_file, name="cmif"),
    path("beacon/<authority>.txt", beacon.beacon, name="beacon"),
    path("sparql", endpoint.sparql, name="sparql"),
]
