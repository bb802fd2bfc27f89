"""The engine and the actions. Start with `engine.py`, then `action.py`, `fact.py` and `turn.py`."""
