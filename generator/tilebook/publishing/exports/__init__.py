"""An entry as the text that terminals, other tools and bibliographies read.

- `citing`: how to cite an entry or the whole site, as text, BibTeX and metadata.
- `publisher`: the addresses that whoever publishes a site may set.
- `formats`: text for a terminal, JSON, b-files and OEIS's format, and the lists of all entries.
- `programs`: short programs that print an entry's terms, for a reader to paste.
- `matrices`: a transfer matrix as JSON, or in the Matrix Market format.

`about` is always what a database says of itself, such as its release, its year, and whether it is public.
A *b-file* is OEIS's list of terms, with a line `n a(n)` for each.
"""
