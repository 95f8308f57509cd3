"""Counting tilings: the automaton of a family, and the kernel that runs it."""
