"""What people read, made from finished entries. Each of the four rooms uses only those before it.

- `typesetting`: formulas and sentences, as text, LaTeX and MathML.
- `drawing`: pictures of tiles, tilings and ragged edges, and plots.
- `exports`: the formats of `tilebook show`, citations, and programs to paste.
- `pages`: the pages, and the site that they make. Their HTML is in `site/templates/`.
"""
