"""The SQLite file: its schema, and entries written to it and read from it.

- `schema.py`: the tables. The views are in `views.sql`.
- `rows.py`: an entry's JSON as rows of the tables, and back.
- `contents.py`: the hash and the lists by which a file says what it holds.
- `writing.py`: writes a whole new file.
- `opening.py`: checks a file's header, and opens it read-only.
- `reading.py`: `Database`, through which everything else reads a file.
- `querying.py`: runs a user's SQL.
- `pitfalls.py`: warns of SQL that takes a text column for a number.

Words:

- format: the version of the schema that a file has. Every older one can still be read.
- summary: what lists and the search need of an entry, without its long formulas.
- leading terms: a(0), a(1), ..., through the 30th term after a(0) that is not 0.
- fingerprint: a digest of a generating function, which entries with the same sequence share.
- references: an entry's OEIS links, differences and tables, its famous names and its theorems.
"""

from tilebook.database.reading import Database

__all__ = ["Database"]
