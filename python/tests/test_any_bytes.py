"""Whatever the bytes of a file, the readers give rows or one clear error. The draws are seeded."""

import csv
import gzip
import io
import json
import zipfile
from random import Random

import duckdb
import pandas as pd
import pytest

from arpent.inputs.layouts import LAYOUTS
from arpent.inputs.manifest import find_files
from saved_files import workbook, zipped

DRAWS = 12
TOKENS = (
    *(b'"', b'""', b",", b";", b"|", b"\t", b"\n", b"\r", b"\r\n", b"\0", b"\x1f", b"\\", b" "),
    *(b"\xff\xfe", b"\xef\xbb\xbf", b"\xe9", b"\xed\xa0\x80", b"Total", b"m2", b"NaN", b"9" * 400),
    *(b"[", b"]", b"{", b"}", b"null", b"[[]]", b"{}", b"\\ud800", b"<", b"&", b"]]>", b"1e999"),
)
SERIES = (
    '<StructureSpecificData><Series TITLE_FR="Indice">'
    '<Obs TIME_PERIOD="2024-Q1" OBS_VALUE="100" OBS_STATUS="P"/></Series></StructureSpecificData>'
)


def table(input_name):
    """The required columns of an input's first layout, and a few rows."""
    layout = LAYOUTS[input_name][0]
    header = [choice[0] for choice in layout.required] + ["2024-T1", "note"]
    return [header, *([f"{row}{at}" for at, _ in enumerate(header)] for row in range(1, 6))]


def as_csv(rows, delimiter=",", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(rows)
    return text.getvalue()


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def as_geojson(rows):
    point = {"type": "Point", "coordinates": [1.5, 47.5]}
    features = [{"properties": record, "geometry": point} for record in records(rows)]
    return json.dumps({"features": features}).encode()


FORMS = {
    "csv": lambda rows: as_csv(rows).encode(),
    "quoted": lambda rows: as_csv(rows, ";", csv.QUOTE_ALL).encode(),
    "utf16": lambda rows: as_csv(rows, "\t").encode("utf-16"),
    "gzip": lambda rows: gzip.compress(as_csv(rows).encode(), mtime=0),
    "zip": lambda rows: zipped({"a.csv": as_csv(rows)}),
    "xlsx": lambda rows: workbook(a=rows),
    "parquet": lambda rows: pd.DataFrame(records(rows)).to_parquet(),
    "json": lambda rows: json.dumps({"results": records(rows)}).encode(),
    "geojson": as_geojson,
    "sdmx": lambda _: SERIES.encode(),
}


def spoil(random, content):
    spoilt = bytearray(content)
    for _ in range(random.choice([1, 1, 2, 5, 30])):
        at = random.randrange(len(spoilt) + 1)
        piece = spoilt[random.randrange(at + 1) : at]
        new = random.choice([b"", random.randbytes(1), random.choice(TOKENS), piece[:200]])
        length = random.choice([0, len(new), len(new), random.randrange(20)])
        spoilt[at : at + length] = new
    return bytes(spoilt[: random.randrange(len(spoilt) + 1)] if random.random() < 0.1 else spoilt)


def spoil_within(random, archive):
    """So that the checksums hold, and the workbook's own reader meets the damage."""
    with zipfile.ZipFile(io.BytesIO(archive)) as packed:
        members = {name: packed.read(name) for name in packed.namelist()}
    name = random.choice([name for name in members if "sheet" in name or "workbook" in name])
    return zipped(members | {name: spoil(random, members[name])})


def read(folder, input_name, content):
    path, session = folder / "file", duckdb.connect()
    path.write_bytes(content)
    entries = find_files(session, {input_name: [str(path)]}, str(folder / "copies")).to_pylist()
    return entries, [session.read_parquet(e["copy_path"]) for e in entries if e["copy_path"]]


def assert_rows_or_one_error(folder, input_name, content):
    entries, copies = read(folder, input_name, content)
    if problem := entries[0]["problem"]:
        assert len(entries) == 1
        assert problem.startswith(f"{input_name}_path: {folder / 'file'}")
        assert len(problem.splitlines()) == 1
        assert len(problem) < 1000
    else:
        assert [len(copy.fetchall()) for copy in copies] == [e["rows_read"] for e in entries]


@pytest.mark.parametrize("form", FORMS)
def test_a_spoilt_file_gives_rows_or_one_error(tmp_path, form):
    for seed in range(DRAWS):
        random = Random(f"{form} {seed}")
        input_name = "official_index" if form == "sdmx" else random.choice(list(LAYOUTS))
        content = FORMS[form](table(input_name))
        spoilt = (spoil_within if form == "xlsx" and seed % 3 else spoil)(random, content)
        assert_rows_or_one_error(tmp_path, input_name, spoilt)


@pytest.mark.parametrize(
    "start", [b"", b"PAR1", b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b'[{"']
)
def test_noise_gives_rows_or_one_error(tmp_path, start):
    for seed in range(DRAWS):
        random = Random(seed)
        noise = random.randbytes(random.randrange(2000))
        assert_rows_or_one_error(tmp_path, random.choice(list(LAYOUTS)), start + noise)


@pytest.mark.parametrize("form", sorted(FORMS.keys() - {"sdmx"}))
def test_any_text_comes_back_from_any_form(tmp_path, form):
    random = Random(form)
    pieces = [*"\"',;|\t\n\\[]{}%é€😀 ", "type", "NaN", "m²", "Total", '""']
    titles = [f"<{''.join(random.choices(pieces, k=random.randrange(8)))}>" for _ in range(100)]
    rows = [["type", "surface", "cp", "titre"], *(["maison", "90", "01000", t] for t in titles)]

    _, (copy,) = read(tmp_path, "subjects", FORMS[form](rows))

    assert [title for (title,) in copy.select("title").fetchall()] == titles
