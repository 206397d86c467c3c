"""Feed a JSON file to its parser, and stop at a limit before the parser meets it."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from arpent.inputs import InputError, limits
from arpent.inputs.streams import open_text

_CHUNK_LENGTH = 1 << 18
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_ESCAPE = re.compile(rb"\\.", re.DOTALL)
# The parser spells out, for each value, the names of all that holds it.
_LONG_NAME = re.compile(rb'"(?=\s*:)(?<=[^"]{%d}")' % (limits.MAX_NAME_BYTES + 1))
# Python writes this for a missing number, though JSON has no such word.
_NOT_A_NUMBER = re.compile(rb'(?<=[^\\]":) ?NaN\b')


class JsonText:
    """The file, in chunks of UTF-8."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._depth = self._quotes = 0
        self._record_bytes = 0
        self._last_bytes = b""

    def __iter__(self) -> Iterator[bytes]:
        with open_text(self._path) as file:
            rest = b""
            while text := file.read(_CHUNK_LENGTH):
                # Cut after a comma, which is within no escape and no word.
                whole, comma, tail = text.encode().rpartition(b",")
                self._check_size(len(text))
                if comma:
                    yield self._checked(rest + whole + comma)
                rest = tail if comma else rest + tail
            yield self._checked(rest)

    def start_record(self) -> None:
        self._record_bytes = 0

    def _check_size(self, length: int) -> None:
        self._record_bytes += length
        if self._record_bytes > limits.MAX_ROW_BYTES:
            raise InputError(f"a record is over the limit of {limits.MAX_ROW_BYTES:,} bytes")

    def _checked(self, chunk: bytes) -> bytes:
        plain = _ESCAPE.sub(b"__", chunk)
        recent = self._last_bytes + plain
        if _LONG_NAME.search(recent):
            raise InputError(f"a field's name is over the limit of {limits.MAX_NAME_BYTES} bytes")
        self._last_bytes = recent[-limits.MAX_NAME_BYTES - 1 :]
        marks = np.frombuffer(plain.translate(None, _NOT_STRUCTURE), np.uint8)
        if marks.size:
            quotes = self._quotes + np.cumsum(marks == ord('"'))
            steps = np.isin(marks, list(b"[{")).astype(int) - np.isin(marks, list(b"]}"))
            depths = self._depth + np.cumsum(steps * (quotes % 2 == 0))
            limits.check_depth(int(depths.max()))
            self._depth, self._quotes = int(depths[-1]), int(quotes[-1])
        return _NOT_A_NUMBER.sub(b"null", chunk) if b"NaN" in chunk else chunk
