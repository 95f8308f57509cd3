"""The entry: all that Tilebook knows of one family.

- `record.py` defines it, with the references of `links.py`, and `serialising.py` reads it back from JSON.
- `deriving.py` computes and proves one, and decides how many terms it stores. It calls `comparing.py` to
  check the first terms against single boards, `illustrating.py` for the pictured tilings, and
  `tileability.py` for the lengths with a tiling.
- `rechecking.py` checks a stored entry against its family's definition, for `tilebook verify`.
"""
