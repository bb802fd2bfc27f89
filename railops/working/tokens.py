"""The tokens of a section: how many are in each instrument, and which are lost."""

from django.db.models import F, QuerySet

from railops import words
from railops.layout.models import Station
from railops.layout.yard import Side
from railops.prepared import prepared
from railops.working.models import LostToken, Passage, SidingTrain, TokenBalance

BALANCE_RULE, LOSS_RULE = "BWM A 7.7", "BWM A 8.2"
LOW_BALANCE = 6  # with this many or fewer in an instrument, the Signal Inspector must be advised


@prepared
def balances(station: Station) -> QuerySet[TokenBalance]:
    return TokenBalance.objects.filter(station=station)


def balance(side: Side) -> TokenBalance | None:
    """Of this end's instrument. None until its tokens have first been counted."""
    return next((each for each in balances(side.station) if each.section_id == side.section.pk), None)


def move(side: Side, change: int) -> int | None:
    """A token goes into this end's instrument (+1) or out of it (-1). Returns the new count, if one is kept."""
    TokenBalance.objects.filter(station=side.station, section=side.section).update(count=F("count") + change)
    return new.count if (new := balance(side)) else None


def count_elsewhere(side: Side) -> int | None:
    """How many of the section's tokens are not in this end's instrument. None until the far end has counted its own."""
    far = TokenBalance.objects.filter(station=side.neighbour, section=side.section).first()
    if far is None:
        return None
    with_trains = Passage.objects.filter(track=side.outward, token_back=False).exclude(token="").count()
    given_up = SidingTrain.objects.filter(siding__section=side.section, gave_up_token=True).count()
    return far.count + with_trains + given_up + LostToken.objects.filter(section=side.section).count()


def lost(side: Side, token: str) -> QuerySet[LostToken]:
    """That token, however it was spelt, if it is lost."""
    every = LostToken.objects.filter(section=side.section)
    return every.filter(pk__in=[each.pk for each in every if words.same_token(each.token, token)])
