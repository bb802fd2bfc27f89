"""The public timetable, used only to offer train numbers."""
