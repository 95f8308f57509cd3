"""The machine: its cores and processes, its files, and where the package keeps its own."""
