from django.urls import path

from railops.outage import fallback, last_known, page

urlpatterns = [
    path("stations/<code>/outage/", page.outage, name="outage"),
    path("stations/<code>/outage/kit.pdf", page.kit, name="outage_kit"),
    path("stations/<code>/outage/reserve-sheet-<int:serial>.pdf", page.reserve_sheet, name="reserve_sheet"),
    path("stations/<code>/outage/last-known/", last_known.copy),
    path("last-known/", fallback.page, name="last_known"),
    path("last-known/<path:name>", fallback.file, name="last_known_file"),
    path("last-known-worker.js", fallback.worker),
]
