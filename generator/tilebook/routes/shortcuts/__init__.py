"""The shortcuts: answers that a theorem or an exact reduction gives, for boards too large for the engine.

- `conditions.py` lists every shortcut, with the boards to which it applies.
- `dominoes.py`, `bars.py` and `independent_rows.py` compute them.
"""
