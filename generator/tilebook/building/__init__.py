"""Building: a catalogue becomes a database and a site, in an output folder that is never half written.

- `steps.py`: the two halves of a build, the database and the site.
- `generating.py`: runs the tasks of a catalogue, and writes their results to a database.
- `tasks.py`: the work on one family, and the cache of its results.
- `cluster.py`: runs tasks on a Dask cluster.
- `output.py`: the output folder, with its lock, its staging folder, its stamps and a check of its size.
- `swapping.py`: puts a new folder in the place of an old one, and keeps other people's files.
- `serving.py`: `tilebook serve`.
- `verifying.py`: `tilebook verify`.
- `recalling.py`: finds the entries that an earlier release counted wrongly.
- `recording.py`: prints the digests of a release.

Words:

- plan: a catalogue, with the limits and the cores or the cluster with which to compute it.
- task: the making of one family's entry.
- complete set: the families that one `[[sweep]]` table of a catalogue lists.
- screen: the test that leaves a dull family out of a complete set.
- fingerprint: a digest of all the code and data that a result depends on.
- staging: the folder in which new files are made. To publish them is to rename them into their places.
- stamp: a digest of a published file and its fingerprint, by which a build sees that it is up to date.
"""
