"""Limits far above real files, so that a wrong one fails before it fills the disk or the memory."""

from duckdb import DuckDBPyRelation

from arpent.inputs import InputError

MAX_FIELD_BYTES = 1_000_000
# A row of DVF+ can hold the outline of a whole estate, in a column that is not read.
MAX_ROW_BYTES = 32_000_000
MAX_SHEET_CELLS = 100_000_000
MAX_HEADER_LENGTH = 100_000
MAX_COLUMNS = 2_000
# Of JSON and XML. The outline of a parcel is 8 levels deep.
MAX_DEPTH = 100
MAX_NAME_BYTES = 500
# All of INSEE's house price indices take 3 MB.
MAX_XML_BYTES = 100_000_000

# Of Parquet, which can hold many in few bytes.
_MAX_ROWS = 200_000_000

_MAX_UNPACKED_BYTES = 20_000_000_000
# DVF packs about 7 to 1.
_MAX_PACKING_RATIO = 100
_BYTES_ALWAYS_UNPACKED = 250_000_000


def check_header(length: int) -> None:
    if length >= MAX_HEADER_LENGTH:
        raise InputError(f"the header is over the limit of {MAX_HEADER_LENGTH:,} characters")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"the file is nested over the limit of {MAX_DEPTH} levels")


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise InputError(f"the file has over the limit of {MAX_COLUMNS:,} columns")


def check_size(rows: DuckDBPyRelation) -> None:
    """Of a Parquet file or a warehouse's table, which know it without being read."""
    row_count, column_count = rows.shape
    check_columns(column_count)
    if row_count > _MAX_ROWS:
        raise InputError(f"the file has over the limit of {_MAX_ROWS:,} rows")


def check_unpacked_size(unpacked_bytes: int, packed_bytes: int) -> None:
    allowed = max(_BYTES_ALWAYS_UNPACKED, _MAX_PACKING_RATIO * packed_bytes)
    limit = min(allowed, _MAX_UNPACKED_BYTES)
    if unpacked_bytes > limit:
        raise InputError(
            f"the file unpacks to over {limit // 1_000_000:,} MB, the limit for its size. "
            "If that is right, unpack it yourself"
        )
