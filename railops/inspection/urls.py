from django.urls import path

from railops.inspection import views

urlpatterns = [path("", views.authorities, name="authorities")]
