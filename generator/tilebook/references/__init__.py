"""What others have published about a family, and the checks that it agrees with what we count."""

from tilebook.references.annotating import annotate, check_annotations, references_of
from tilebook.references.oeis import last_length_compared

__all__ = ["annotate", "check_annotations", "last_length_compared", "references_of"]
