"""The addresses that whoever publishes a site may set. Pages leave out those that are not set."""

import re
from dataclasses import dataclass

from tilebook.errors import BadInput
from tilebook.publishing.exports.citing import checked_site_url

_URL = re.compile(r"https?://[\w.:\[\]-]+(?:[/?#][\w.~%/+@=,:?&#-]*)?", re.ASCII)
_MAIL = re.compile(r"(?:mailto:)?([\w.+-]+@[\w-]+(?:\.[\w-]+)+)", re.ASCII)


@dataclass(frozen=True)
class Publisher:
    site_url: str | None = None
    repository_url: str | None = None
    report_url: str | None = None
    """Where to report an error: a page, or a `mailto:` address."""

    @staticmethod
    def checked(site_url: str | None, repository_url: str | None, report_url: str | None) -> "Publisher":
        """
        >>> Publisher.checked("", None, "errors@example.org").report_url
        'mailto:errors@example.org'
        """
        mail = _MAIL.fullmatch(report_url or "")
        return Publisher(
            checked_site_url(site_url),
            _checked_url(repository_url, "The repository's address must"),
            f"mailto:{mail[1]}"
            if mail
            else _checked_url(report_url, "The address for reports must be an e-mail address, or"),
        )


def _checked_url(url: str | None, what_must: str) -> str | None:
    if url and not _URL.fullmatch(url):
        raise BadInput(
            f"{what_must} start with http:// or https://, and have no spaces or password "
            f"(percent-encode anything unusual), not {url!r}."
        )
    return url or None
