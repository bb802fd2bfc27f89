"""Choosing one's own password, when signed in or from a link. Either is logged."""

from typing import Any

from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.contrib.auth.views import PasswordChangeView, PasswordResetConfirmView
from django.core.exceptions import ValidationError
from django.db import transaction

from railops.messages import msg
from railops.staff import changes, password_rules
from railops.staff.models import ChangeKind, Staff

# By Django's codes. Its own translations lack some of these, and a railway could not add to them.
_FAULTS = {
    "required": msg("Fill in every box."),
    "password_incorrect": msg("Your present password is not right. Type it again."),
    "password_mismatch": msg("The two new passwords are not the same."),
    **password_rules.FAULTS,
}


def _in_our_words(error: ValidationError) -> str:
    wording = _FAULTS.get(error.code or "")
    return wording.filled(**error.params or {}) if wording else error.messages[0]


class _FromALink(SetPasswordForm):  # type: ignore[type-arg]
    def faults(self) -> list[str]:
        errors = (error for of_a_field in self.errors.as_data().values() for error in of_a_field)
        return list(dict.fromkeys(map(_in_our_words, errors)))

    def chooser(self) -> str:
        """Whom the log of changes names as its author."""
        return changes.BY_A_LINK

    def save(self, commit: bool = True) -> Any:
        staff: Staff = super().save(commit=False)  # hashing is slow, so it is done before the transaction
        with transaction.atomic():
            staff.save(update_fields=["password"])
            changes.log(self.chooser(), staff, ChangeKind.PASSWORD)
        return staff


class _SignedIn(_FromALink, PasswordChangeForm):
    def chooser(self) -> str:
        return str(self.user.get_username())


change = PasswordChangeView.as_view(form_class=_SignedIn, template_name="password.html", success_url="/")
choose = PasswordResetConfirmView.as_view(form_class=_FromALink, template_name="password.html", success_url="/login/")
