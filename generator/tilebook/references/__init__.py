"""What others have published about a family, and the checks that it agrees with what we count.

docs/references.md describes the files in `data/` that are read here.

- `annotating`: attaches all its references to an entry, and checks them.
- `oeis`: the OEIS entries that equal one of our sequences, or that differ from it.
- `oeis_tables`: OEIS's arrays, diagonals and triangles.
- `famous`: sequences that have a name, such as the Fibonacci numbers.
- `constants`: growth constants that have a name, such as the golden ratio.
- `literature`: which families each published theorem covers, and its test against an entry.
- `predictions`: the terms that each of those theorems gives.
- `paper`: the solved and the open cases of arXiv:2108.08909.
- `releases`: digests of what our own releases said of each entry.

Words:

- A *reference* is a published result. An entry is compared with it, and never computed from it.
- A *link* is an OEIS entry whose terms equal ours, perhaps with other indices.
- A *difference* is an OEIS entry that describes one of our families but has other terms.
- A *table* is an OEIS array, diagonal, column or triangle. One entry may have only some of its terms.
"""

from tilebook.references.annotating import annotate, check_annotations, references_of
from tilebook.references.oeis import last_length_compared

__all__ = ["annotate", "check_annotations", "last_length_compared", "references_of"]
