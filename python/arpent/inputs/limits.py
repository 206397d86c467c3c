"""Limits far above real files, so that a wrong one fails before it fills the disk or the memory."""

from arpent.inputs import InputError

MAX_FIELD_BYTES = 1_000_000
# A row of DVF+ can hold the outline of a whole estate, in a column that is not read.
MAX_ROW_BYTES = 32_000_000
MAX_SHEET_CELLS = 100_000_000

_MAX_UNPACKED_BYTES = 20_000_000_000
# DVF packs about 7 to 1.
_MAX_PACKING_RATIO = 100
_BYTES_ALWAYS_UNPACKED = 250_000_000


def check_unpacked_size(unpacked_bytes: int, packed_bytes: int) -> None:
    allowed = max(_BYTES_ALWAYS_UNPACKED, _MAX_PACKING_RATIO * packed_bytes)
    limit = min(allowed, _MAX_UNPACKED_BYTES)
    if unpacked_bytes > limit:
        raise InputError(
            f"the file unpacks to over {limit // 1_000_000:,} MB, the limit for its size. "
            "If that is right, unpack it yourself"
        )
