"""Write the series that INSEE's web service gives, in SDMX, as its site exports them."""

import csv
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree as ET

from arpent.inputs import InputError, limits
from arpent.inputs.streams import open_text


def is_sdmx(path: Path) -> bool:
    with open_text(path) as file:
        start = file.read(4096).lstrip()
    return start.startswith("<") and "StructureSpecificData" in start


def write_series(path: Path, table: Path) -> Path:
    """A column a quarter. Each series has a row of values, then a row of codes."""
    if path.stat().st_size > limits.MAX_XML_BYTES:
        raise InputError(f"the XML is over the limit of {limits.MAX_XML_BYTES:,} bytes")
    rows = []
    for series in _series(path):
        quarters = {
            observation.get("TIME_PERIOD", "").replace("Q", "T"): observation
            for observation in series.iterfind("{*}Obs")
        }
        for title, attribute in ((series.get("TITLE_FR"), "OBS_VALUE"), ("Codes", "OBS_STATUS")):
            rows.append({"Libellé": title} | {q: quarters[q].get(attribute) for q in quarters})
    if not rows:
        raise InputError("the file is SDMX, but holds no series")
    periods = sorted({heading for row in rows for heading in row} - {"Libellé"})
    limits.check_columns(len(periods))
    with table.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["Libellé", "Période", *periods], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
    return table


def _series(path: Path) -> Iterator[ET.Element]:
    depth = 0
    try:
        # As text, since an editor that changes the encoding does not change its declaration.
        with open_text(path) as file:
            for event, element in ET.iterparse(file, events=("start", "end")):
                depth += 1 if event == "start" else -1
                limits.check_depth(depth)
                if event == "end" and element.tag.rpartition("}")[2] == "Series":
                    yield element
                    element.clear()
    except ET.ParseError as error:
        raise InputError("the file is damaged (its XML is cut short or not valid)") from error
