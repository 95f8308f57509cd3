"""From counts to formulas: the generating function, its proof, and all that follows from it.

The values:

- `forms`: the generating function, recurrence, closed form, growth and proof, as plain values.

From an automaton to its generating function:

- `guessing`: guesses the recurrence from a run of the automaton.
- `berlekamp_massey`: the shortest recurrence modulo one prime, from which a guess is put together.
- `proving`: proves the guess.
- `two_variables`: both again, for counts by number.

From the generating function to the rest:

- `expansion`: its terms, near or far.
- `closed_form`: its closed form, as text.
- `radicals`: the parts of that text that are written in square roots.
- `printing`: sums, products and powers as text.
- `expression`: reads such text back, as a tree.
- `evaluation`: checks that tree against the terms.
- `growth`: the growth constant and the leading terms, with certified digits.
- `roots`: the least root of the denominator, on which the growth rests.
- `exact_growth`: the growth constant as an algebraic number, where that is short.

Words:

- The *deflated* generating function is that of a(0), a(stride), a(2 stride), ..., without the zeros between.
- The *characteristic polynomial* is the deflated denominator, with its coefficients reversed.
- An *annihilator* is a polynomial R with R(T) v = 0, for the automaton's matrix T and its vector v.
- A *weight* is what multiplies the power of a root in a closed form.
- A *ball* is a number with a guaranteed bound on its error: FLINT's `arb`, or `acb` if it is complex.
"""
