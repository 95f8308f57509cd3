"""Pictures of tiles, tilings and ragged edges, and plots. All but `characters` make SVG.

- `svg`: what every drawing is made of: outlines, colours, and the marks of gaps, layers and seams.
- `solids`: cubes in space.
- `tiles`: single tiles, and the colour that each has in every drawing.
- `unrolled`: the pieces of a tiling as a flat picture must show them.
- `figures`: tilings and shapes.
- `characters`: a tiling in box characters, for a terminal.
- `why_figures`: the ragged edges and cases of "Why this recurrence".
- `plots`: the terms, the characteristic roots, and one row of a triangle.

A *piece* is one tile as it lies in a tiling. If it crosses a seam it is drawn on both sides, as two or more
*copies*. A *tie* is an arc between the parts of a tile with a gap. A *link* marks a cube whose tile goes on
into another layer. A *frame* is the part of the plane that a picture shows, and an argument named `cell` is
the side of a cell in pixels.
"""
