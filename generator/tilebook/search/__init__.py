"""Finding entries by their terms, words, ids and signatures.

The site's search, in `site/assets/js/search/`, mirrors these modules by name. Change both together:
`tests/search/cases.json` holds them to the same answers.
"""

from tilebook.search.answer import Answer, Match, ShownTerm, answer_text
from tilebook.search.finding import lookup

__all__ = ["Answer", "Match", "ShownTerm", "answer_text", "lookup"]
