"""Choosing one's own password, when signed in or from a link. Either is logged."""

from typing import Any

from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.contrib.auth.views import PasswordChangeView, PasswordResetConfirmView
from django.db import transaction

from railops.staff import changes
from railops.staff.models import Staff, What


class _FromALink(SetPasswordForm):  # type: ignore[type-arg]
    def chooser(self) -> str:
        return changes.BY_A_LINK

    def save(self, commit: bool = True) -> Any:
        staff: Staff = super().save(commit=False)  # hashing is slow, so not under the lock
        with transaction.atomic():
            staff.save(update_fields=["password"])
            changes.log(self.chooser(), staff, What.PASSWORD)
        return staff


class _SignedIn(_FromALink, PasswordChangeForm):
    def chooser(self) -> str:
        return str(self.user.get_username())


change = PasswordChangeView.as_view(form_class=_SignedIn, template_name="password.html", success_url="/")
choose = PasswordResetConfirmView.as_view(form_class=_FromALink, template_name="password.html", success_url="/login/")
