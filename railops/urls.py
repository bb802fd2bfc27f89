from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path

from railops.pages import public, views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health),
    path(
        "login/",
        LoginView.as_view(template_name="login.html", redirect_authenticated_user=True),
        name="login",
    ),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("api/v1/", include("railops.api.urls")),
    path("stations/<code>/", include("railops.desk.urls")),
    path("check/", public.check, name="check"),
    path("check/<code>/", public.check),
    path("", include("railops.inspection.urls")),
]

handler404 = views.not_found
