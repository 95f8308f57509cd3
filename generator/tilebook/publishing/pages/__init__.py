"""The pages, and the site that they make. Python gathers the values, and `site/templates/` has the HTML.

- `templating`: `Page`, which every page's function gives, and `render`, which fills in a template.
- `series`: the entries grouped into series, and the order from simple families to complicated ones.
- `entries/`: an entry's page, with its "Why this recurrence".
- `overviews/`: the pages about a series or the whole database, and the manual.
- `tools/`: the pages whose scripts answer in the browser, and the files that those read.
- `sources`: writes pages as the files that MkDocs reads.
- `site`: builds the whole site. A new page is added to its list.

An *address* is a page's path from the site's root, as in `T000001/`, and `root` is the way back from there.
A *summary* is the little that lists and searches need of an entry. A *shard* is the part of the site that one
run of MkDocs builds.
"""
