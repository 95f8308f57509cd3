"""Formulas and sentences, as text, LaTeX and MathML."""
