from django.http import HttpRequest, HttpResponse


def page(request: HttpRequest) -> HttpResponse:
    return HttpResponse(status=503)


def api(request: HttpRequest) -> HttpResponse:
    return HttpResponse(status=503)
