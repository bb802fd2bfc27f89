from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView

import railops.api.schema  # noqa: F401 (registers the token scheme before any view is described)
from railops.api import views

urlpatterns = [
    path("schema/", SpectacularJSONAPIView.as_view()),
    path("stations/", views.Stations.as_view()),
    path("stations/<code>/entries/", views.Entries.as_view()),
    path("stations/<code>/actions/<action>/", views.ActionView.as_view()),
    path("stations/<code>/actions/<action>/check/", views.ActionView.as_view(dry_run=True)),
    path("authorities/", views.Authorities.as_view()),
    path("authorities/<int:id>/", views.OneAuthority.as_view()),
    path("authorities/<int:id>/pdf/", views.Paper.as_view()),
]
