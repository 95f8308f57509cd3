"""The SQLite file: its schema, and entries written to it and read from it."""

from tilebook.database.reading import Database

__all__ = ["Database"]
