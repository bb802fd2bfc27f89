from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from railops.audit.queries import AuthorityFilter, authorities_for
from railops.authorities.catalogue import catalogue
from railops.authorities.models import Status
from railops.pages.access import signed_in

PAGE_SIZE = 50


@require_GET
def authorities(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    query = AuthorityFilter(request.GET, authorities_for(staff))
    valid = query.is_valid()
    context = {
        "found": Paginator(query.qs if valid else query.qs.none(), PAGE_SIZE).get_page(request.GET.get("page")),
        "faults": [
            f"{query.filters[name].label}: {fault}" if name in query.filters else fault
            for name, faults in query.errors.items()
            for fault in faults
        ],
        "statuses": [("", "Any"), *Status.choices],
        "stations": staff.stations(),
        "forms": [form.form for form in catalogue()],
    }
    return render(request, "inspection/authorities.html", context, status=200 if valid else 400)
