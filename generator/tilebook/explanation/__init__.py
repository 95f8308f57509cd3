"""Why a family has its recurrence: a case analysis in pictures, generated from the automaton.

`explaining` makes one and `checking` checks it. Pages need only `stored`, `edges` and `equations`, which load
without the engine.
"""
