import io
import json
import tarfile

import pandas as pd

from arpent.geography import write_seeds
from project import ROOT


def seed(name, folder=ROOT / "seeds" / "geography"):
    return pd.read_csv(folder / f"{name}.csv", dtype=str, keep_default_na=False)


def test_the_seeds_hold_france():
    departments, communes = seed("departments"), seed("communes")
    assert len(departments) == 101 + 2
    assert departments.region_code.nunique() == 18 + 2
    assert departments.former_region_code.nunique() == 27 + 2
    assert communes.city_code.value_counts().drop("").to_dict() == {
        "75056": 20,
        "13055": 16,
        "69123": 9,
    }
    assert {"01001", "2A004", "97411"} <= set(communes.commune_code)
    assert seed("former_communes").set_index("former_code").commune_code["85307"] == "85001"


def test_all_but_six_islands_have_one_intercommunalite():
    communes, members = seed("communes").query("city_code == ''"), seed("epci_communes")
    assert members.commune_code.is_unique
    assert set(members.epci_code) == set(seed("epcis").epci_code)
    assert set(communes.commune_code) - set(members.commune_code) == {
        *("22016", "29083", "29155", "85113", "97701", "97801")
    }


def test_every_large_city_has_a_centre():
    communes = seed("communes").query("city_code == ''")
    cities = seed("large_cities").set_index("commune_code").astype(float)
    assert set(cities.index) == set(
        communes.commune_code[communes.population.astype(int) >= 50_000]
    )
    # Two cities of one name.
    assert list(cities.latitude[["93066", "97411"]].round()) == [49, -21]


def test_the_script_keeps_present_communes_and_gives_postcodes_to_arrondissements(tmp_path):
    place = {"nom": "Ville", "zone": "metro", "departement": "69", "codesPostaux": ["69001"]}
    former = {"nom": "Saint-Rambert", "chefLieu": "69123"}
    files = {
        "historique-communes": [
            {"type": "COM", "code": "69123", "nom": "Ville"},
            {"type": "COM", "code": "69123", "nom": "Ville-sur-Rhône", "dateFin": "1999-01-01"},
            {"type": "COM", "code": "69123", "nom": "Lugdunum", "dateFin": "1950-01-01"},
        ],
        "communes": [
            place | {"code": "69123", "type": "commune-actuelle", "anciensCodes": ["69232"]},
            place | {"code": "69381", "type": "arrondissement-municipal", "commune": "69123"},
            place | {"code": "69232", "type": "commune-deleguee"} | former,
            place | {"code": "98818", "type": "commune-actuelle", "zone": "com"},
        ],
        "departements": [{"code": "69", "nom": "Rhône", "region": "84", "zone": "metro"}],
        "epci": [{"code": "200046977", "nom": "Métropole", "membres": [{"code": "69123"}]}],
        "regions": [{"code": "84", "nom": "Auvergne-Rhône-Alpes", "zone": "metro"}],
    }
    with tarfile.open(tmp_path / "package.tgz", "w:gz") as archive:
        for name, records in files.items():
            content = json.dumps(records).encode()
            member = tarfile.TarInfo(f"package/data/{name}.json")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))

    write_seeds(tmp_path / "package.tgz", tmp_path, history=tmp_path / "package.tgz")

    assert list(seed("communes", tmp_path).commune_code) == ["69123", "69381"]
    assert seed("postal_codes", tmp_path).to_numpy().tolist() == [["69001", "69381"]]
    assert seed("former_communes", tmp_path).to_numpy().tolist() == [["69232", "69123"]]
    assert list(seed("former_names", tmp_path).former_name) == ["Saint-Rambert", "Ville-sur-Rhône"]
    assert list(seed("departments", tmp_path).former_region_name) == ["Rhône-Alpes"]
    assert seed("epci_communes", tmp_path).to_numpy().tolist() == [["69123", "200046977"]]
