"""The ask page in Chromium, on a site of one entry."""

import shutil
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

import tilebook
from tilebook.building.serving import HOST, preview_server
from tilebook.family.names.addresses import ask_address

_SETTLED = "#answer[data-state]:not([data-state=busy])"


@contextmanager
def ask_page() -> Iterator[Callable[[tilebook.Family], tuple[float, str, str | None]]]:
    """Gives a function from a family to the seconds taken, the status that is shown, and the signature."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        catalogue = Path(folder, "one.toml")
        catalogue.write_text('[[family]]\ntiles = ["domino"]\nheight = 2\n')
        _, html = tilebook.build(Path(folder, "out"), catalog=catalogue)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with preview_server(html, 0) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()

            def ask(family: tilebook.Family) -> tuple[float, str, str | None]:
                with browser.new_page() as page:
                    start = time.perf_counter()
                    page.goto(f"http://{HOST}:{server.server_port}/{ask_address(family)}")
                    page.wait_for_function(f"() => document.querySelector('{_SETTLED}')", timeout=600_000)
                    seconds = time.perf_counter() - start
                    signature = page.locator("#recurrence").get_attribute("data-signature")
                    return seconds, page.locator("#status").inner_text(), signature

            yield ask
            server.shutdown()
