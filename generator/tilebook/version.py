__version__ = "2.0.1"
RELEASE_YEAR = 2026
"""Citations give it. It is not read from the clock, so that two builds of one commit are the same."""
