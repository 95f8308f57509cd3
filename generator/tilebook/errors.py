"""The failures that Tilebook reports as a message. Anything else is a bug."""


class TilebookError(Exception):
    """A failure whose message is written for the user."""

    exit_code = 1


class BadInput(TilebookError, ValueError):
    """A tile, number, query, catalogue or option that cannot be read as given."""

    exit_code = 2


class BadCall(BadInput, TypeError):
    """A function of the API was called with arguments that it does not have, or without one that it needs."""


class BadDatabase(BadInput):
    """A file that is missing, damaged, foreign or in a newer format."""


class TooLarge(BadInput):
    """Work that exceeds a limit."""


class OrderTooLarge(TooLarge):
    """The terms can be counted, but their recurrence is longer than the limit."""


class NotProved(TilebookError):
    """A guessed recurrence failed its proof."""


class Disagreement(TilebookError):
    """Two things that must be equal are not: a formula and the terms, or a link and its entry."""


class BuildFailed(TilebookError):
    """A build stopped. The previous database and site are whole."""
