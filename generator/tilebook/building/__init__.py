"""Running a catalogue: tasks and their cache, workers, and an output folder never left half written."""
