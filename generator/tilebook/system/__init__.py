"""The machine: its cores and processes, its files, and where the package keeps its own.

- `resources.py`: where the data, the site's sources and the manual are, and where output goes.
- `cores.py`: how many cores a piece of work may use, and threads to use them.
- `processes.py`: work spread over worker processes.
- `progress.py`: progress bars, and forecasts of long work.
- `replacing.py`: writes a file whole or not at all.
- `digests.py`: digests of values, files and sources, on which caches are keyed.
- `display.py`: lets a value show itself in a notebook.
"""
