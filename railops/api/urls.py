from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView

import railops.api.schema  # noqa: F401 (registers the token scheme before any view is described)
from railops.api import records, views

urlpatterns = [
    path("schema/", SpectacularJSONAPIView.as_view()),
    path("stations/", views.Stations.as_view()),
    path("stations/<code>/actions/<action>/", views.ActionView.as_view()),
    path("stations/<code>/actions/<action>/check/", views.ActionView.as_view(dry_run=True)),
    path("authorities/<int:id>/", views.OneAuthority.as_view()),
    path("authorities/<int:id>/pdf/", views.Paper.as_view()),
    *(path(f"{name}/", view.as_view()) for name, view in records.LISTS.items()),
    path("exports/<int:id>/", records.ExportProgress.as_view()),
    path("exports/<int:id>/file/", records.ExportFile.as_view()),
    path("<slug:dataset>.<slug:kind>", records.Export.as_view()),
]
