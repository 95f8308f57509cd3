"""Finding entries by their terms, words, boards, ids and formulas.

The site's search, in `site/assets/js/search/`, mirrors these modules by name, and both take their patterns
and words from `site/search.toml`. Change both together: the tests hold them to the same answers.
"""

from tilebook.search.answer import Answer, Match, ShownTerm, answer_text
from tilebook.search.finding import lookup

__all__ = ["Answer", "Match", "ShownTerm", "answer_text", "lookup"]
