"""A preview of the built site, for this machine only."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from tilebook.errors import BadInput

HOST = "127.0.0.1"


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves in the middle of a download is no fault."""


def preview_server(html: Path, port: int) -> ThreadingHTTPServer:
    """Bound and ready for `serve_forever`. Port 0 takes any free one."""
    if not (html / "index.html").is_file():
        raise BadInput(f"There is no site in {html}. Run `tilebook build`, or give --out DIR.")
    try:
        return _Server((HOST, port), partial(_QuietHandler, directory=str(html)))
    except OSError as error:
        raise BadInput(f"Cannot listen on port {port}: {error.strerror}. Give another with --port.") from None
