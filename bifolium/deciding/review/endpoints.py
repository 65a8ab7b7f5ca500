"""What the pages send their decisions to, and the download."""

from tempfile import TemporaryFile

import msgspec
from django.core.exceptions import ValidationError
from django.http import FileResponse, Http404, HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from bifolium.deciding.downloads import write_zip
from bifolium.deciding.publisher import publish_soon
from bifolium.deciding.review import actions, groups, verdicts
from bifolium.deciding.review.requests import Action, Publish
from bifolium.deciding.review.views import for_editors
from bifolium.ingest.publishing import writing
from bifolium.models import Accession
from edition.source.problems import RefusalError
from edition.views.lookup import find_document
from entities.decisions.models import DocumentState, Proposal


@for_editors
def download(request: HttpRequest) -> FileResponse:
    if id := request.GET.get("document"):
        accessions = Accession.objects.filter(claims=find_document(id).id)
    else:
        accessions = Accession.objects.filter(claims__in=DocumentState.objects.values("pk"))
    file = TemporaryFile()  # noqa: SIM115 - the response closes it
    try:
        write_zip(list(accessions.distinct().order_by("id")), file)
    except (RefusalError, FileNotFoundError) as error:
        file.close()
        message = gettext("The site's copy of a file cannot be read. Ingest it again: %(cause)s")
        raise Http404(message % {"cause": error}) from None
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{id or 'edition'}-decided.zip")


@require_POST
def act(request: HttpRequest) -> JsonResponse:
    if not request.user.is_authenticated:
        return JsonResponse({"error": gettext("You are signed out. Sign in again.")}, status=403)
    try:
        action = msgspec.json.decode(request.body, type=Action)
        message = _perform(action, request.user.get_username())
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        return JsonResponse({"error": str(error)}, status=400)
    except ValidationError as error:
        return JsonResponse({"error": " ".join(error.messages)}, status=409)
    publish_soon()
    proposals, publication = Proposal.objects.filter(group=action.group), verdicts.publication()
    return JsonResponse(
        {
            "message": message,
            "states": groups.states(list(proposals.filter(key__in=action.shown))),
            "counts": groups.groups(proposals).first(),
            "waiting": publication["waiting"],
            "status": render_to_string("names/_status.html", {"publication": publication}),
        }
    )


def _perform(action: Action, editor: str) -> str:
    """To ask how far publishing has come must not mean waiting for it."""
    if isinstance(action, Publish) and not action.again:
        return ""
    with writing():
        return actions.perform(action, editor)
