"""Write a file whole or not at all."""

import errno
import os
import shutil
from pathlib import Path


def replace_file(path: Path, content: bytes) -> None:
    """Give the file this content, in one step. A link to it and its mode are kept.

    If this raises OSError, or the process dies, the file is as it was.
    """
    if path.exists() and not path.is_file():
        # A pipe or a device has nothing to lose, and must stay what it is.
        path.write_bytes(content)
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".tilebook-{os.urandom(6).hex()}.draft")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
