"""A local stand-in for data.gouv.fr and INSEE, which can be made to misbehave."""

import gzip
import hashlib
import io
import json
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def year_of_sales(year, rows=3000):
    lines = ["id_mutation,date_mutation,adresse_nom_voie,code_departement,code_postal"]
    lines += [
        f'{year}-{n},{year}-03-01,"RUE ""{n * 7919}"", BIS",{code},{"" if n % 2 else "01000"}'
        for n in range(rows)
        for code in ("01", "2A", "75")
    ]
    return gzip.compress("\n".join([*lines, ""]).encode())


def urban_units():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("units.csv", "CODGEO,UU2020,STATUT_COM_UU\n" * 100)
    return packed.getvalue()


def price_series(last_value="104.5"):
    """As INSEE's web service gives them, the latest quarter first."""
    title = "Indice des prix des logements anciens - Paris - Appartements - Base 100 - Série CVS"
    return f"""<?xml version="1.0" encoding="UTF-8"?>
        <message:StructureSpecificData xmlns:message="urn:message"><message:DataSet>
        <Series IDBANK="1" FREQ="T" TITLE_FR="{title}">
        <Obs TIME_PERIOD="2026-Q1" OBS_VALUE="{last_value}" OBS_STATUS="P"/>
        <Obs TIME_PERIOD="2025-Q4" OBS_VALUE="103.2" OBS_STATUS="A"/>
        </Series></message:DataSet></message:StructureSpecificData>""".encode()


class OpenData(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files = {
            "full-2025.csv.gz": year_of_sales(2025),
            "full-2026-s1.csv.gz": year_of_sales(2026, rows=10),
            "dvf.csv.gz": b"every year again",
            "units.zip": urban_units(),
            "series": price_series(),
        }
        self.has_checksums = True
        # For each name, what to do to its next requests.
        self.faults = {}
        self.requests = []

    def dataset(self):
        """The fields of udata's `Resource`, where the checksum and the size may be null."""
        resources = [
            {
                "title": "DVF",
                "type": "main",
                "url": f"{self.url}/20261020-113024/{name}",
                "filesize": len(body) if self.has_checksums else None,
                "checksum": {"type": "sha1", "value": hashlib.sha1(body).hexdigest()}
                if self.has_checksums
                else None,
            }
            for name, body in self.files.items()
        ]
        return json.dumps({"resources": resources}).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.rpartition("/")[2]
        start = int(self.headers.get("Range", "bytes=0-")[6:-1])
        self.server.requests.append((name, start))
        fault = (self.server.faults.get(name) or [None]).pop(0)
        body = self.server.dataset() if name == "dataset" else self.server.files.get(name)
        if isinstance(fault, dict):
            self.send_response(fault["status"])
            self.send_header("Retry-After", fault["retry_after"])
            self.end_headers()
            return
        if body is None or isinstance(fault, int) or start >= len(body):
            self.send_error(fault or (416 if body else 404))
            return
        if fault == "no ranges":
            start = 0
        if fault == "corrupt":
            body = body[:100] + bytes(byte ^ 1 for byte in body[100:110]) + body[110:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body) - start))
        if fault == "encoded":
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.wfile.write(body[start : start + 1000] if fault == "cut" else body[start:])

    def log_message(self, *_):
        pass
