"""Text files as people save them."""

from __future__ import annotations

import codecs
import os
import re
import uuid
from pathlib import Path

from .errors import InputError
from .messages import tr
from .model.capacity import MAX_INP_BYTES, require_at_most

BOM = "\ufeff"
_GUESSES = {"cp1252": "Windows-1252", "latin-1": "Latin-1"}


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


def _codec_named(encoding: str) -> str:
    """Python's name for an encoding as people write it: Windows-1251, 1251, GBK."""
    for name in (encoding, re.sub(r"(?i)^(windows|win|ansi|cp)[-_ ]*", "cp", encoding)):
        try:
            if "[a 1]".encode(name).decode(name) == "[a 1]":
                return codecs.lookup(name).name
        except (LookupError, ValueError):
            continue
    message = tr("The encoding {name} is unknown. Give one such as UTF-8, Windows-1251 or GBK.")
    raise InputError(message.format(name=encoding))


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text and its codec, which is detected unless given. A byte-order mark overrules."""
    detected = detect_encoding(data)
    text = data.decode(detected)
    if not (encoding and encoding.strip()):
        return text, detected
    codec = _codec_named(encoding.strip())
    if text.startswith(BOM):
        return text, detected
    # These would add a byte-order mark when the text is written back.
    unmarked = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
    codec = detected if detected.startswith(codec + "-") else unmarked.get(codec, codec)
    try:
        return data.decode(codec), codec
    except UnicodeError:
        message = tr("The file is not written in {name}. Choose another encoding, or none.")
        raise InputError(message.format(name=encoding)) from None


def guess_note(text: str, codec: str, parameter: str) -> str | None:
    """Says so if a detected `codec` is a mere guess. `parameter` is the one that overrides it."""
    word = next((word for word in text.split() if not word.isascii()), None)
    if codec not in _GUESSES or word is None:
        return None
    note = tr(
        "The file does not state its encoding, and {name} was assumed. If “{word}” looks wrong, "
        "set {parameter}, for example to Windows-1251 or GBK."
    )
    return note.format(name=_GUESSES[codec], word=word[:40], parameter=parameter)


def read_text(path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The file's text, untouched, and its codec, as `decode` gives them."""
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            what = tr("Bytes in {path}").format(path=path)
            require_at_most(what, size, MAX_INP_BYTES, tr("Take one district at a time."))
            data = file.read()
    except OSError as error:
        message = tr("Cannot read {path}: {reason}. Check the path and your permissions.")
        raise InputError(message.format(path=path, reason=error.strerror)) from None
    return decode(data, encoding)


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
