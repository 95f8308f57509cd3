"""Text in and out, with no knowledge of tilings.

- `decimals.py`: integers to and from decimal text, at any size.
- `english.py`: tidying typed text, and small pieces of English for messages and names.
- `files.py`: the text of a file, however an editor saved it.

A squashed word is one without its letter case, spaces, hyphens and underscores. Typed words are compared so.
"""
