"""Text files as people save them."""

from __future__ import annotations

import codecs
import os
import uuid
from pathlib import Path

from .errors import InputError
from .messages import tr
from .model.capacity import MAX_INP_BYTES, require_at_most

BOM = "\ufeff"


def detect_encoding(data: bytes) -> str:
    """A codec that decodes `data` and writes the same bytes back, byte-order mark included."""
    marks = (
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    )
    candidates = [codec for mark, codec in marks if data.startswith(mark)]
    sample = data.rstrip(b"\0")[:400]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        candidates.append("utf-16-le" if odd > even else "utf-16-be")
    for codec in (*candidates, "utf-8", "cp1252"):
        try:
            data.decode(codec)
        except UnicodeDecodeError:
            continue
        return codec
    return "latin-1"


def read_text(path: Path) -> tuple[str, str]:
    """The file's text, untouched, and its codec."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            what = tr("Bytes in {path}").format(path=path)
            require_at_most(what, size, MAX_INP_BYTES, tr("Take one district at a time."))
            data = file.read()
    except OSError as error:
        message = tr("Cannot read {path}: {reason}. Check the path and your permissions.")
        raise InputError(message.format(path=path, reason=error.strerror)) from None
    codec = detect_encoding(data)
    return data.decode(codec), codec


def write_whole(path: Path, data: bytes) -> None:
    """Replace `path` in one step, so that a failure leaves no half-written file."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(data)
        os.replace(draft, path)
    except OSError as error:
        if draft.exists():
            draft.unlink()
        message = tr("Cannot write {path}: {reason}. Choose a folder that you can write to.")
        raise InputError(message.format(path=path, reason=error.strerror)) from None
