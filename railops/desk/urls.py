from django.urls import path

from railops.desk import acting, authority, books, catch_up, checklist, main_page
from railops.pages.views import spoken

urlpatterns = [
    path("", main_page.desk, name="desk"),
    path("pulse/", main_page.pulse, name="pulse"),
    path("spoken/", spoken, name="spoken"),
    path("actions/", acting.all_actions, name="actions"),
    path("actions/<name>/", acting.act, name="action"),
    path("checklist/", checklist.checklist, name="checklist"),
    path("authorities/<int:pk>/", authority.authority, name="authority"),
    path("authorities/<int:pk>/copy.pdf", authority.reading_copy, name="copy"),
    path("authorities/<int:pk>/print-<int:number>.pdf", authority.printed, name="printed"),
    path("catch-up/", catch_up.catch_up, name="catch_up"),
    path("register/", books.register, name="register"),
    path("books/<slug:name>/", books.book, name="book"),
    path("books/<slug:name>.pdf", books.book, {"as_pdf": True}, name="book_pdf"),
    path("private-numbers/", books.private_numbers, name="private_numbers"),
    path("timetable/", books.timetable, name="timetable"),
]
