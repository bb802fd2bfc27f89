"""The rules for a password are Django's. Their faults are worded here, so that a railway can translate them."""

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from railops.messages import join, msg

# By Django's code for each.
FAULTS = {
    "password_too_short": msg("This password is too short. It must contain at least {min_length} characters."),
    "password_too_common": msg("This password is too common."),
}


def check_password_rules(password: str) -> None:
    """Raises ValueError, which names every rule that is broken."""
    try:
        validate_password(password)
    except ValidationError as broken:
        raise ValueError(join(" ", map(_in_words, broken.error_list))) from broken


def _in_words(error: ValidationError) -> str:
    wording = FAULTS.get(error.code or "")
    return wording.filled(**error.params or {}) if wording else error.messages[0]
