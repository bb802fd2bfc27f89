"""Editing or uploading a layout: its faults, diagrams, routes and what it would change, before it is in force."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET, require_http_methods

from railops.administration.access import for_administrators, uploaded
from railops.drills.demo import SAMPLE
from railops.files.text import BadFile
from railops.files.yaml_file import SIZE_LIMIT, YamlFile
from railops.layout.checks import read_layout
from railops.layout.revisions import differences, latest_revision, layout_in_force
from railops.layout.route_table import route_table
from railops.layout.spec import LayoutSpec
from railops.messages import msg, translated
from railops.pages.diagram_marks import Marks
from railops.pages.diagrams import diagram_of
from railops.register import chain
from railops.workflow.layouts import adopt_layout, obstacles

_EXAMPLES = {"one-station": "one-station.yaml", "sample-line": "layout.yaml"}
_EDITED = msg("The edited layout")  # what faults call it, in place of a file's name


def _stations(layout: LayoutSpec | None) -> list[dict[str, Any]]:
    """The diagram and the table of routes of each working station. The table leaves out the station's column."""
    if layout is None:
        return []
    return [
        {
            "spec": spec,
            "diagram": diagram_of(layout, spec).drawing(Marks()),
            "routes": [row[1:] for row in route_table(spec, in_full=True)],
        }
        for spec in layout.stations
        if not spec.on_paper
    ]


def _fingerprint(text: str) -> str:
    """The preview carries this. It differs if the file or the layout in force has changed since the preview."""
    revision = latest_revision()
    return chain.digest(f"{revision.pk if revision else 0} {text}")


def _preview(request: HttpRequest, context: dict[str, Any]) -> None:
    """Fills in `context`. The text goes in first, so that the editor keeps it if BadFile is raised."""
    if "text" in request.POST:
        context["text"] = request.POST["text"].replace("\r\n", "\n")
        file = YamlFile(context["text"].encode(), _EDITED)
    else:
        upload = uploaded(request, SIZE_LIMIT)
        file = YamlFile(upload.read(), str(upload.name))
        context["text"] = file.text
    layout = read_layout(file)
    request.session["layout"] = ["" if file.name is _EDITED else file.name, file.text]
    context |= {"proposed": file.name, "mark": _fingerprint(file.text), "stations": _stations(layout)}
    context |= {"changes": differences(layout_in_force(), layout), "obstacles": obstacles(layout)}


def _put_in_force(request: HttpRequest) -> None:
    name, text = request.session.get("layout", ["", ""])
    if request.POST["mark"] != _fingerprint(text):
        raise BadFile(msg("The layout has changed since you looked at this one. Upload it again."))
    revision = adopt_layout(YamlFile(text.encode(), name or _EDITED))
    del request.session["layout"]
    if revision:
        messages.success(request, translated(msg("Layout revision {revision} is in force.", revision=revision.pk)))
    else:
        messages.success(request, translated(msg("Nothing would change.")))


@require_http_methods(["GET", "POST"])
@for_administrators
def layout(request: HttpRequest) -> HttpResponse:
    revision = latest_revision()
    context: dict[str, Any] = {"revision": revision, "layout_faults": []}
    context["text"] = revision.text if revision else (SAMPLE / _EXAMPLES["one-station"]).read_text(encoding="utf-8")
    try:
        if "mark" in request.POST:
            _put_in_force(request)
            return redirect("administration")
        if request.method == "POST":
            _preview(request, context)
        else:
            context["stations"] = _stations(layout_in_force())
    except BadFile as error:
        context["layout_faults"] = error.faults
    return render(request, "administration/layout.html", context, status=400 if context["layout_faults"] else 200)


@require_GET
@for_administrators
def layout_file(request: HttpRequest, name: str) -> HttpResponse:
    if name in _EXAMPLES:
        text = (SAMPLE / _EXAMPLES[name]).read_text(encoding="utf-8")
    elif name == "in-force" and (revision := latest_revision()):
        text = revision.text
    else:
        raise Http404
    disposition = content_disposition_header(as_attachment=True, filename=f"{name}.yaml")
    return HttpResponse(text, "application/yaml", headers={"Content-Disposition": disposition})
