"""Stations, yards and block sections, as the Station Working Rules describe them."""
