"""The addresses that whoever publishes a site may set. Pages leave out those that are not set."""

import re
from dataclasses import dataclass

from tilebook.errors import BadInput
from tilebook.publishing.exports.citing import checked_site_url

_URL = re.compile(r"https?://[\w.:\[\]-]+(?:[/?#][\w.~%/+@=,:?&#-]*)?", re.ASCII)
_MAIL = re.compile(r"(?:mailto:)?([\w.+-]+@[\w-]+(?:\.[\w-]+)+)", re.ASCII)


@dataclass(frozen=True)
class Publisher:
    """The addresses of a site, of its source code, and for reports of errors."""

    site_url: str | None = None
    repository_url: str | None = None
    report_url: str | None = None
    """Where to report an error: a page, or a `mailto:` address."""

    @staticmethod
    def checked(site_url: str | None, repository_url: str | None, report_url: str | None) -> "Publisher":
        """The addresses as they were typed, tidied. A malformed one is refused, and an empty one is not set.

        >>> Publisher.checked("", None, "errors@example.org").report_url
        'mailto:errors@example.org'
        """
        site = checked_site_url(site_url)
        repository = _checked_url(repository_url, "The repository's address must")
        if mail := _MAIL.fullmatch(report_url or ""):
            return Publisher(site, repository, f"mailto:{mail[1]}")
        report = _checked_url(report_url, "The address for reports must be an e-mail address, or")
        return Publisher(site, repository, report)


def _checked_url(url: str | None, what_must: str) -> str | None:
    """The address, or None if it is empty. `what_must` begins the message that refuses a malformed one."""
    if url and not _URL.fullmatch(url):
        raise BadInput(
            f"{what_must} start with http:// or https://, and have no spaces or password "
            f"(percent-encode anything unusual), not {url!r}."
        )
    return url or None
