"""Scripted shifts and the training line."""
