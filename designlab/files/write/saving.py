"""Saving a file whole or not at all."""

import os
from pathlib import Path
from secrets import token_hex

from designlab.core.errors import DesignError


def refuse_unless_writable(path: str | os.PathLike[str]) -> None:
    """Asked before a search, so that none of its work is lost."""
    target = Path(path).resolve()
    folder = target.parent
    if os.path.isdir(target) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise DesignError(
            f"Cannot write {path}: name a file in a folder that exists and is writable."
        )


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves any old file as it was."""
    target = Path(path).resolve()
    draft = target.with_name(f".designlab-{token_hex(6)}")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise DesignError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()
