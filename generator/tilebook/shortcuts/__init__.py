"""Answers that a theorem or an exact reduction gives, for boards too large for the engine."""
