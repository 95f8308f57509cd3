"""The pages whose scripts answer in the browser, and the files that those read.

The scripts themselves are in `site/assets/js/`.

- `ask`: the page on which a visitor draws tiles and a board.
- `browse`: the page that filters and sorts the entries.
- `indexes`: the search page, and the files of entries and terms that search and browse read.
- `sections`: the text of the other pages, for the search to look through.

An entry's *leading* terms are the first ones, which its summary holds, and the rest are *late*. A
*fingerprint* is a small number that stands in for a term, and a *digest* one that stands in for a signature.
"""
