"""Save a small input in some form, and read it without a build."""

import csv
import io
import zipfile
from tempfile import TemporaryDirectory

import duckdb
import openpyxl

from arpent.inputs.manifest import find_files

HEADER = "id,property_type,surface_m2,postal_code,title\n"
CLEAN = HEADER + 'a,house,90,01000,"Près du lac, ""calme"""\nb,apartment,40,75011,\n'
CLEAN_CELLS = list(csv.reader(io.StringIO(CLEAN)))
FEATURES = {
    "type": "FeatureCollection",
    "features": [
        {"properties": row, "geometry": None} for row in csv.DictReader(io.StringIO(CLEAN))
    ],
}


def read(*patterns):
    session = duckdb.connect()
    with TemporaryDirectory() as scratch:
        manifest = find_files(session, {"subjects": list(map(str, patterns))}, scratch)
        assert manifest["problem"].null_count == len(manifest), manifest["problem"]
        rows = session.read_parquet(manifest["copy_path"].to_pylist())
        return manifest.to_pylist(), rows.select("id, postal_code, title").fetchall()


def problem(path):
    with TemporaryDirectory() as scratch:
        (entry,) = find_files(duckdb.connect(), {"sales": [str(path)]}, scratch).to_pylist()
    return entry["problem"]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()
