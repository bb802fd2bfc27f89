"""Reading a page's small form."""

from typing import Any

from django import forms
from django.http import QueryDict

from railops.messages import join


def read_fields(data: QueryDict, **fields: forms.Field) -> tuple[dict[str, Any], list[str]]:
    """The values that could be read, and what is wrong with the rest. Each field needs a message as its `label`."""
    form = forms.Form(data)
    form.fields.update(fields)
    faults: list[str] = [
        join(": ", (form[name].label, fault)) for name, found in form.errors.items() for fault in found
    ]
    return form.cleaned_data, faults
