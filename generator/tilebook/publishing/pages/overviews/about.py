"""The about page: what Tilebook is, how to get it, how far to trust it, and how to cite it."""

from collections.abc import Sequence

from tilebook.database import Database
from tilebook.entry.record import Summary
from tilebook.publishing.exports.citing import citation_of_the_whole
from tilebook.publishing.exports.publisher import Publisher
from tilebook.publishing.pages.overviews.coverage import count_links
from tilebook.publishing.pages.templating import Page, render
from tilebook.references.releases import count_recorded, releases_up_to


def about_page(database: Database, summaries: Sequence[Summary], publisher: Publisher) -> Page:
    """The about page, with the BibTeX of the whole site beside it."""
    citation, bibtex = citation_of_the_whole(database.about, publisher.site_url)
    body = render(
        "about.html",
        about=database.about,
        publisher=publisher,
        entries=len(summaries),
        proved=sum(summary.status == "proved" for summary in summaries),
        linked=count_links(summaries),
        releases={one: count_recorded(one) for one in releases_up_to(database.about.get("release", ""))},
        citation=citation,
        bibtex=bibtex,
        root="../",
    )
    description = "What Tilebook is, how to install it, how far to trust it, and how to cite it."
    return Page("about/", "About", body, description, files={"tilebook.bib": bibtex})
