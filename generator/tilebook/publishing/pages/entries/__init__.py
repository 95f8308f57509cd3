"""An entry's page, and its section "Why this recurrence".

- `entry_page`: the page and the downloads beside it. Its templates are `entry.html` and `entry_*.html`.
- `standalone`: an entry without a site, as one HTML file or in a notebook.
- `why`: the pictures of "Why this recurrence", and the page that teaches its method. Its templates are
  `why.html` and `why_*.html`.
- `why_algebra`: the steps from the equations of those pictures to the minimal recurrence.

A *view* is the values that a template reads, by name. A *ragged edge* is the outline of a half-tiled board,
and its sequence has a letter. Pages and the stored JSON call it a "shape". A *case* is one way to go on from
it, and a *block* is an indivisible tiling. A *copy* of an equation is that equation for a shorter board,
multiplied by a number. A *fold* is a part of a page that stays closed until it is clicked.
"""
