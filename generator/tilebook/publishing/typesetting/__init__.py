"""Formulas and sentences, as text, LaTeX and MathML.

- `sentences`: what pages, exports and the terminal all say about an entry. Wording that only a page has is
  in `site/templates/`.
- `tileable`: what is said about which boards have a tiling.
- `notation`: numbers, powers, fractions and sums, each written as text, LaTeX and MathML at once.
- `displays`: the recurrence and the generating function, built from that notation.
- `closed_displays`: the closed form and the exact growth constant, built in the same way.
- `latex`: LaTeX to MathML, for the short formulas that templates and theorems write by hand.
- `why_sums`: the equations of "Why this recurrence".

A *display* is a formula that stands on lines of its own, and that a reader can copy. It is *abridged* if the
page leaves out terms or digits of it. A *run* is the first few terms, with commas and an ellipsis.
"""
