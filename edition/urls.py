from django.urls import path

from edition.views import api, downloads, library, page, reading, references

app_name = "edition"
urlpatterns = [
    path("", library.library, name="library"),
    path("api/documents", api.documents, name="api"),
    path("api/documents/<id>", api.document, name="api_document"),
    path("documents/<id>.txt", downloads.text, name="text"),
    path("documents/<id>.xml", downloads.tei, name="tei"),
    path("documents/<id>/", reading.reading_view, name="document"),
    path("documents/<id>/at/", references.at, name="go"),
    path("documents/<id>/at/<path:ref>", references.at, name="at"),
    path("documents/<id>/alto.zip", downloads.archive, {"format": "alto"}, name="alto_zip"),
    path("documents/<id>/page.zip", downloads.archive, {"format": "page"}, name="pagexml_zip"),
    path("documents/<id>/pages/", page.all_pages, name="pages"),
    path("documents/<id>/pages/<key>/", page.page_view, name="page"),
    path("documents/<id>/pages/<key>/alto.xml", downloads.layout, {"format": "alto"}, name="alto"),
    path(
        "documents/<id>/pages/<key>/page.xml", downloads.layout, {"format": "page"}, name="pagexml"
    ),
]
