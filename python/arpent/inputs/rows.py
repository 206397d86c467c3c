"""Stack the files of one input and layout into one relation of text columns."""

from pathlib import Path

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs.cells import no_rows
from arpent.inputs.files import literal
from arpent.inputs.layouts import Layout


def read_rows(
    session: DuckDBPyConnection, manifest: DuckDBPyRelation, input_name: str, layout: Layout
) -> DuckDBPyRelation:
    """`file_id`, `row_number`, `is_malformed`, then the layout's columns, null where absent."""
    entries = [
        entry
        for entry in manifest.order("file_id").to_arrow_table().to_pylist()
        if entry["input_name"] == input_name and entry["layout"] == layout.name
    ]
    if not entries:
        return no_rows(session, layout).select("0 as file_id, 0::bigint as row_number, *")
    return session.sql(
        """
        select $file_ids[file_index::integer + 1] as file_id, file_row_number + 1 as row_number, *
        from read_parquet($copies, hive_partitioning = false)
        """,
        params={
            "file_ids": [entry["file_id"] for entry in entries],
            "copies": [literal(Path(entry["copy_path"])) for entry in entries],
        },
    )
