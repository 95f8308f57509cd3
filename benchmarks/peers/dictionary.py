"""What most people would write: a dictionary of broken profiles, then FLINT's Berlekamp-Massey.

Arguments: the height, the number of terms, and the tiles' shapes as JSON lists of cells.
It finds the denominator modulo one prime and proves nothing, so it does less than Tilebook does.
"""

import json
import sys
from collections import defaultdict

from flint import fmpz_mod_poly_ctx

PRIME = 2**61 - 1


def count_terms(shapes: list[list[list[int]]], height: int, size: int) -> list[int]:
    masks: list[list[int]] = [[] for _ in range(height)]
    for cells in shapes:
        first_column, first_row = min((column, row) for row, column in cells)
        offsets = [(row - first_row, column - first_column) for row, column in cells]
        for row in range(height):
            if all(0 <= row + down < height for down, _ in offsets):
                masks[row].append(sum(1 << across * height + down for down, across in offsets))
    ways, terms = {0: 1}, [1]
    while len(terms) < size:
        for fitting in masks:
            following: dict[int, int] = defaultdict(int)
            for profile, count in ways.items():
                if profile & 1:
                    following[profile >> 1] += count
                else:
                    for mask in fitting:
                        if not profile & mask:
                            following[(profile | mask) >> 1] += count
            ways = following
        terms.append(ways.get(0, 0))
    return terms


if __name__ == "__main__":
    terms = count_terms(json.loads(sys.argv[3]), int(sys.argv[1]), int(sys.argv[2]))
    polynomial = fmpz_mod_poly_ctx(PRIME).minpoly([term % PRIME for term in terms])
    print([int(coefficient) for coefficient in polynomial.coeffs()[::-1]])
