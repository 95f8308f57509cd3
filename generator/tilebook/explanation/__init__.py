"""Why a family has its recurrence: a case analysis in pictures, generated from the automaton."""

from tilebook.explanation.checking import check_explanation
from tilebook.explanation.explaining import explain

__all__ = ["check_explanation", "explain"]
