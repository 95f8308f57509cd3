"""Counting the paths of an automaton, by compiling it to a list of additions and running that.

In the manual's letters, T is the automaton's matrix, u weights its starts and v its ends. One step of a
program sets w to T w + input * v, and reads off u w.

- `program.py` makes a `Program` of an automaton, with the compiled loops of `compiling.py`.
- `kernel.py` is the compiled loops that run a program.
- `running.py` runs one modulo some primes, on upper bounds, or exactly.
- `size_checks.py` is the exact run of a long proof, which needs fewer primes because it checks its sizes.
- `running_by_number.py` is the exact run for counts by number.
- `residues.py` takes integers and polynomials to their residues and back.

Its words:

- A *slot* is a numbered place for a value. An addition is (target, left, right), three slots.
- A *register* is a slot that holds an entry of w from one step to the next.
- A *lane* is one of the 16 moduli that an addition works on at once, and a *batch* is 16 primes for them.
- A *pass* is one of the several u T^k v whose sum counts a board with joined ends. Each has its own run.
- The *mixture* is r w for a random vector r. The recurrence is guessed from its values.
- To *lift* residues is to find the integer of least size that has them.
"""
