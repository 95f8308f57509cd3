"""Real Chromium on the small site, served from 127.0.0.1 under a sub-path."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from tilebook.family.parsing import parse_family

SUB_PATH = "/some/sub-path/"
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")

expect.set_options(timeout=60_000)


class SubPathHandler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        inside = path.startswith(SUB_PATH)
        return super().translate_path("/" + (path.removeprefix(SUB_PATH) if inside else "outside-the-site"))

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64


@pytest.fixture(scope="session")
def root(small_site):
    """The site's address."""
    with Server(("127.0.0.1", 0), partial(SubPathHandler, directory=small_site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()


@pytest.fixture(scope="module")
def chromium():
    # Playwright runs an event loop, so it must not outlive the module and meet other tests.
    path = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if not path:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def watched_page(chromium, root):
    """Opens a page, and fails on leaving if it logged an error or asked for anything outside the site."""

    @contextmanager
    def opened(**options):
        faults = []
        with chromium.new_context(permissions=["clipboard-read", "clipboard-write"], **options) as context:
            context.on("console", lambda message: message.type == "error" and faults.append(message.text))
            context.on("weberror", lambda error: faults.append(str(error.error)))
            context.on("request", lambda r: r.url.startswith((root, "blob:")) or faults.append(r.url))
            yield context.new_page()
        assert not faults

    return opened


@pytest.fixture
def page(watched_page):
    with watched_page() as opened:
        yield opened


@pytest.fixture(scope="module")
def script_page(watched_page, root):
    """One page for a whole module, on which to call the site's scripts."""
    with watched_page() as opened:
        opened.goto(root + "search/")
        yield opened


@pytest.fixture(scope="session")
def id_of(database):
    return lambda *family, **options: database.find(parse_family(*family, **options))
