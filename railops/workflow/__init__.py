"""The engine: the one door through which every change passes."""
