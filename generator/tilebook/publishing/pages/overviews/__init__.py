"""The pages about more than one entry, none of which needs a script.

- `home`: the home page, and its choice of entries.
- `series_page`: one series, with its table of counts by height and length.
- `list_pages`: the lists of all entries and of all series.
- `coverage`: what each collection holds, and what it leaves out.
- `guides`: the way to our entries from the paper that Tilebook starts with, and from OEIS.
- `data_page`: the SQLite file, its schema, and example queries.
- `about`: what Tilebook is, and how to get it and cite it.
- `manual`: the pages that are written in Markdown, which are the manual and the method page.

A *collection* is the entries that one file of the catalogue describes. A series' *rows* are its entries, one
for each height.
"""
