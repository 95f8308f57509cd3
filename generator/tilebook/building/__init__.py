"""Running a catalogue: tasks and their cache, workers, and an output folder that is never left half written."""
