"""A preview of the built site, for this machine only."""

from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from tilebook.errors import BadInput

HOST = "127.0.0.1"
_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
"""The media types that are not left to the system. Windows may call a script plain text, which is not run."""


class _QuietHandler(SimpleHTTPRequestHandler):
    """Serves files as a static host does, with no log and no listings of folders."""

    def guess_type(self, path: Any) -> str:
        return _TYPES.get(Path(path).suffix) or super().guess_type(path)

    def log_message(self, format: str, *args: Any) -> None:
        pass

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        """Answer a missing address with the site's own 404 page, and any other error as usual."""
        page = Path(self.directory, "404.html")
        if code != HTTPStatus.NOT_FOUND or not page.is_file():
            super().send_error(code, message, explain)
            return
        content = page.read_bytes()
        self.send_response(code)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    def list_directory(self, path: Any) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Say nothing: a browser that leaves in the middle of a download is no fault."""


def preview_server(html: Path, port: int) -> ThreadingHTTPServer:
    """A server of the site in `html`, bound and ready for `serve_forever`. Port 0 takes any free one."""
    if not (html / "index.html").is_file():
        raise BadInput(f"There is no site in {html}. Run `tilebook build`, or give --out DIR.")
    try:
        return _Server((HOST, port), partial(_QuietHandler, directory=str(html)))
    except OSError as error:
        raise BadInput(f"Cannot listen on port {port}: {error.strerror}. Give another with --port.") from None
