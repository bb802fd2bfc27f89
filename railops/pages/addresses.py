from functools import lru_cache

from django.urls import reverse


@lru_cache(maxsize=8192)
def address_of(name: str, *parts: str | int) -> str:
    """Django's `reverse`, remembered: a desk page has some sixty addresses."""
    return reverse(name, args=parts)
