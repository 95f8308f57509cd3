"""What `tilebook.ask` gives: a question as it was read, and its answer."""

from dataclasses import dataclass
from typing import Any

from tilebook.entry.record import Entry
from tilebook.search.questions import Question
from tilebook.text.decimals import to_decimal


@dataclass(frozen=True)
class Reply(Question):
    """A question with its answer: the `count` if it is about one board, and otherwise its `entry`.

    By number, the count is a dictionary from each k that has a tiling.
    """

    count: Any = None
    entry: Entry | None = None

    def to_json(self) -> dict[str, Any]:
        """What `tilebook ask --json` prints. By number, `count` is the sum, and `by_number` has its parts."""
        row = self.count if isinstance(self.count, dict) else None
        count = self.count if row is None else sum(row.values())
        more = {
            "fault": self.fault,
            "by_number": row and {str(k): to_decimal(ways) for k, ways in row.items()},
            "entry": self.entry and self.entry.to_json(),
        }
        return {
            "family": self.family and self.family.to_json(),
            "length": None if self.length is None else to_decimal(self.length),
            "count": None if count is None else to_decimal(count),
            "unread": list(self.unread),
        } | {key: value for key, value in more.items() if value}
