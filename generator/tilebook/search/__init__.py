"""Finding entries by their terms, words, boards, ids and formulas.

The site's search, in `site/assets/js/search/`, mirrors these modules by name, and both take their patterns
and words from `site/search.toml`. Change both together: the tests hold them to the same answers.

Start with:

- `finding.py`: the search itself.
- `answer.py`: what it returns, and how the terminal shows that.
- `language.py`: the patterns and sentences of `site/search.toml`.

Reading a query:

- `query.py`: typed text as a `Query`.
- `questions.py`: a sentence as one `Question`, by the grammar in `site/search.toml`.
- `pastes.py`: takes the wrapping off pasted text.
- `words.py`: the words of a query and of an entry, in one spelling.
- `lists.py`: lists of numbers.
- `formulas.py`: recurrences and generating functions.
- `polynomials.py`: fractions of polynomials, for those.

Finding its entries:

- `shelf.py`: the entries, as a search reads them.
- `ranking.py`: the order of entries that match equally well.
- `mentions.py`: what an entry's page says beyond its names.
- `attempts.py`: the ways in which a query's numbers are tried.
- `matching.py`: the entries that one attempt finds.
- `runs.py`: where an attempt's numbers lie among an entry's terms.
- `by_rows.py`: where they lie in a triangle or an OEIS array.
- `showing.py`: the sentence and the terms that show a match.
- `suggesting.py`: another spelling of a query that found nothing.

Words:

- tidied text: text in lower case, whose only blanks are single spaces and line feeds.
- reading: one way to read a query's numbers. `1,234` has two.
- attempt: some numbers of a reading, and a manner of looking for them, such as with one of them wrong.
- direct and near: a near attempt allows a change to the numbers, and is made only if no direct one matches.
- view: the terms of an entry that are compared: all, those at multiples of the stride, or those not 0.
- run: the terms of a view that an attempt's numbers fall on.
- telling: said of numbers that have enough different values other than 0 and 1 for a match to mean something.
"""

from tilebook.search.answer import Answer, Match, ShownTerm, answer_text, question_text
from tilebook.search.finding import lookup

__all__ = ["Answer", "Match", "ShownTerm", "answer_text", "lookup", "question_text"]
