"""Write the series that INSEE's web service gives, in SDMX, as its site exports them."""

import csv
from pathlib import Path
from xml.etree import ElementTree as ET

from arpent.inputs import InputError
from arpent.inputs.streams import open_text


def is_sdmx(path: Path) -> bool:
    with open_text(path) as file:
        start = file.read(4096).lstrip()
    return start.startswith("<") and "StructureSpecificData" in start


def write_series(path: Path, table: Path) -> Path:
    """A column a quarter. Each series has a row of values, then a row of codes."""
    try:
        document = ET.parse(path)
    except ET.ParseError as error:
        raise InputError("the file is damaged (its XML is cut short or not valid)") from error
    rows = []
    for series in document.iterfind(".//{*}Series"):
        quarters = {
            observation.get("TIME_PERIOD", "").replace("Q", "T"): observation
            for observation in series.iterfind("{*}Obs")
        }
        for title, attribute in ((series.get("TITLE_FR"), "OBS_VALUE"), ("Codes", "OBS_STATUS")):
            rows.append({"Libellé": title} | {q: quarters[q].get(attribute) for q in quarters})
    if not rows:
        raise InputError("the file is SDMX, but holds no series")
    periods = sorted({heading for row in rows for heading in row} - {"Libellé"})
    with table.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["Libellé", "Période", *periods], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
    return table
