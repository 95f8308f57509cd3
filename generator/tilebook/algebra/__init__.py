"""From counts to formulas: the guess, its proof, and the forms derived from the generating function."""
