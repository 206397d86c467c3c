"""The same invented streets in each town of the demo, as a file of the Base Adresse Nationale."""

import pandas as pd

from arpent.inputs.demo.places import TOWNS

# From south to north. Each runs from west to east.
_STREETS = (
    "Chemin des Arpenteurs",
    "Rue du Cadastre",
    "Avenue de la Démo",
    "Boulevard des Géomètres",
    "Impasse de la Borne",
)
_LAST_NUMBER = 40


def invented_addresses() -> pd.DataFrame:
    return pd.DataFrame(
        {
            "numero": number,
            "nom_voie": street,
            "code_postal": town.postal_code,
            "code_insee": town.commune_code,
            "lon": round(town.longitude + 0.0003 * (number - _LAST_NUMBER / 2), 6),
            "lat": round(town.latitude + 0.003 * (row - 2) + 0.0002 * (number % 2), 6),
        }
        for town in TOWNS
        for row, street in enumerate(_STREETS)
        for number in range(1, _LAST_NUMBER + 1)
    )
