"""The words that every authority's sheet may print, whatever its form.

They are gathered here so that a paper in two languages can freeze their translations when it is issued.
Each is made with `msg`, and has no sense or plural.
"""

from railops.messages import Message, msg

# The heading
FORM_NUMBER = msg("Form No.")
SERIAL_NUMBER = msg("Serial No.")
FOIL_NUMBER = msg("Foil No.")
HOLDERS_COPY = msg("{holder}'s copy")
STATION_RECORD = msg("Station Master's record")
SHEET_TO_COPY_FROM = msg("Sheet to copy from")
STATION = msg("Station")
DATE = msg("Date")
TIME = msg("Time")
HOURS = msg("hours")
MINUTES = msg("mins")
TO_ADDRESSEE = msg("To\nThe {addressee}")
ADDRESSEE = msg("The {addressee}")  # on a record, which is handed to nobody
UP = msg("UP")
DOWN = msg("DOWN")

# The clauses, and what follows them
OR = msg("or")
STRUCK_THROUGH = msg("* Struck through where it does not apply.")
SCAN = msg("Scan to see whether this paper is still live, or give this code:")
STATION_MASTERS_SIGNATURE = msg("Signature and stamp of Station Master")
SIGNATURE = msg("Signature of {signer}")
HOURS_SHORT = msg("hrs")
MINUTES_SHORT = msg("min")
EVIDENCE = msg("What this authority rested on")
EVIDENCE_HEADING = (msg("Item"), msg("On record"), msg("By"), TIME, msg("Entry"))
PAGE = msg("Page {page} of {pages}")

# The stamps across the page, and the notices above the heading
TRAINING_STAMP = msg("TRAINING")
TRAINING = msg("TRAINING: not for the working of trains.")
NO_AUTHORITY_STAMP = msg("NO AUTHORITY")
NO_AUTHORITY = msg("NO AUTHORITY. Copy this sheet by hand on to foil {foil} of the printed book (SR 5.07).")
CANCELLED_STAMP = msg("CANCELLED")
CANCELLED = msg("CANCELLED on {moment}")
COMPLETED_STAMP = msg("COMPLETED")
COMPLETED = msg("COMPLETED on {moment}")
NOT_SAFE_STAMP = msg("NOT SAFE")
NOT_SAFE = msg("NOT SAFE: a prerequisite has been lost since issue. Do not act on this paper.")
COPY_STAMP = msg("COPY")
COPY = msg("COPY for reading, made {moment}. It authorises no movement.")
HANDWRITTEN = msg("RECORD of an authority that was written by hand. This sheet authorises no movement.")
REPRINT = msg("REPRINT No. {number}, made {moment}.")

ALL = (*(value for value in globals().values() if isinstance(value, Message)), *EVIDENCE_HEADING)
