"""Which families to build, and their permanent ids. docs/catalogue.md describes the files.

- `listings`: a loaded catalogue, and all that it says of each family.
- `loading`: from TOML files to a catalogue, with the place of every fault.
- `tables`: from one table of such a file to its families.
- `values`: from one key of a table to its value.
- `register`: the file that gives each public family its id.

Words:

- A *collection* is the families of one file.
- A *table* is one `[[family]]` or `[[sweep]]` of a file.
- A *complete set* is what a `[[sweep]]` table gives: a family for each tile, pair or subset of a *pool* of
  tiles. The tiles of `with`, which join each of those, are the *companions*.
- The *screen* drops a family from a complete set if its terms never exceed 1, or if it has an unused tile.
  A build applies it, after counting. A `[[family]]` table names its families *outright*, with no screen.
- A *listing* is all that the tables say of one family.
"""

from tilebook.catalogue.listings import Catalogue, Listing
from tilebook.catalogue.loading import load_catalogue
from tilebook.catalogue.register import Register, load_register
from tilebook.family.names.addresses import local_id

__all__ = ["Catalogue", "Listing", "Register", "load_catalogue", "load_register", "local_id"]
