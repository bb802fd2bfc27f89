"""The interlocking: what may be permitted, given what is on record. It reads no database and changes nothing.

    permission = permissions.signals(state, route, train)    what it claims, and what it rests on
    reasons = check.unmet(permission, state)                 the same function for every kind of permission

Read it in this order:

    layout.py, passage.py, state/      the railway, and all that is on record about it
    permission.py, permissions/        what a permission is; what each kind claims and needs
    hazards.py, effects.py, gear.py    what sits on a piece of the railway, and whom it stops
    conditions/                        what must be on record first
    check.py                           the one check
    watch.py, movements.py             after a fact: what it has endangered, and which records it has outdated
    arrivals.py                        whether a train that has come in should have
    next_step.py                       what a station ordinarily does next
"""
