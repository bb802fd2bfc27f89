"""Answering with a PDF."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from railops import clock
from railops.authorities import life
from railops.authorities.models import Authority
from railops.layout.yard import yard_of
from railops.pages.access import public_address
from railops.printing.authority import authority_pdf
from railops.workflow.reading import Reading


def pdf_response(pdf: bytes, name: str) -> HttpResponse:
    safe = "".join(letter for letter in name if letter.isascii() and (letter.isalnum() or letter == "-"))
    headers = {"Content-Disposition": f'inline; filename="{safe}.pdf"'}  # English only
    return HttpResponse(pdf, content_type="application/pdf", headers=headers)


def authority_response(request: HttpRequest, authority: Authority, print_number: int | None) -> HttpResponse:
    """The paper, marked as the authority stands now."""
    unsafe = authority.live and bool(Reading(yard_of(authority.station)).prerequisites_lost_by(authority))
    address = public_address(request, reverse("check"))
    pdf = authority_pdf(
        authority,
        print_number=print_number,
        at=clock.now(),
        address=address,
        unsafe=unsafe,
        in_use=life.in_use(authority),
    )
    return pdf_response(pdf, f"{authority.station}-{authority.form}-{authority.serial}")
