from django.urls import path

from railops.inspection import findings, proof, records, trains

urlpatterns = [
    path("overview/", findings.division, name="overview"),
    path("overview/check/", findings.check_today, name="check_today"),
    path("findings/<int:pk>/", findings.finding, name="finding"),
    path("records/<slug:name>/", records.query, name="records"),
    path("records/<slug:name>.<slug:kind>", records.export, name="export"),
    path("files/", records.files, name="files"),
    path("files/<int:pk>/", records.file, name="file"),
    path("journey/", trains.journey, name="journey"),
    path("chart/", trains.chart, name="chart"),
    path("past/", trains.past, name="past"),
    path("proof/", proof.proof, name="proof"),
    path("proof/seals.jsonl", proof.seals, name="seals"),
    path("proof/public-key.pem", proof.public_key, name="public_key"),
]
