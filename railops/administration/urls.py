from django.urls import path

from railops.administration import changes, layout, people, progress, timetable

urlpatterns = [
    path("", progress.progress, name="administration"),
    path("sheets/", progress.opening_sheets, name="opening_sheets"),
    path("layout/", layout.layout, name="layout"),
    path("layout/<slug:name>.yaml", layout.layout_file, name="layout_file"),
    path("staff/", people.everyone, name="staff"),
    path("staff/changes/", changes.staff_changes, name="staff_changes"),
    path("staff/new/", people.member, name="member"),
    path("staff/<int:pk>/", people.member, name="member"),
    path("timetable/", timetable.timetable, name="import_timetable"),
]
