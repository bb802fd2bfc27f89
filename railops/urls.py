from django.contrib.auth.views import LogoutView
from django.urls import include, path

from railops.administration import first
from railops.pages import passwords, public, signing_in, turning_away, views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health),
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("preferences/", views.preferences, name="preferences"),
    path("password/", passwords.change, name="password"),
    path("password/<uidb64>/<token>/", passwords.choose, name="choose_password"),
    path("setup/", first.first_administrator, name="first_administrator"),
    path("administration/", include("railops.administration.urls")),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("api/v1/", include("railops.api.urls")),
    path("stations/<code>/", include("railops.desk.urls")),
    path("", include("railops.outage.urls")),
    path("check/", public.check, name="check"),
    path("check/<code>/", public.check),
    path("", include("railops.inspection.urls")),
]

handler400 = turning_away.bad_request
handler404 = views.not_found
handler500 = views.failed
