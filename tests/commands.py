import sys

TILEBOOK = [sys.executable, "-m", "tilebook"]
