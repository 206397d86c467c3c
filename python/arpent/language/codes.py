"""The marts' codes, in words. A code that has none is spelt out as it is."""

from datetime import date

from arpent.language.messages import plural, retell, say

REASONS = {
    "malformed_row": "The row has too few or too many fields",
    "total_row": "The row holds totals",
    "unit_row": "The row holds the units of the columns",
    "auction": "An auction",
    "life_annuity": "Sold for a life annuity",
    "instalment_sale": "Sold by instalments",
    "partial_ownership": "Only part of the ownership is sold",
    "exchange": "An exchange",
    "expropriation": "An expropriation",
    "building_land": "Land to build on",
    "unknown_nature": "A deed of an unknown kind",
    "no_dwelling": "Only land, outbuildings or commercial premises",
    "several_dwellings": "One price for several homes",
    "commercial_premises": "One price for a home and commercial premises",
    "block_price": "A whole block's price, repeated on each home",
    "unknown_place": "No known commune or postcode",
    "town_not_found": "The town was not found",
    "town_ambiguous": "Several towns bear that name",
    "no_town": "The address names no town",
    "department_not_in_dvf": "DVF has no sales for the département",
    "token_price": "A token price",
    "duplicate": "Already counted, from another row or file",
    "no_sales_in_department": "No sale in the département by that date",
    "no_sales_of_this_type": "No sale of this type in the département by that date",
    "no_index": "No index for this place",
    "no_index_at_purchase_date": "No index at the date of the purchase",
    "no_index_at_valuation_date": "No index at the valuation date",
    "indices_do_not_overlap": "The two indices do not overlap",
    "purchase_after_valuation_date": "The purchase is after the valuation date",
    "not_a_raw_series": "Not a raw series",
    "not_a_series_of_existing_homes": "Not a series of existing homes",
    "no_value": "No value",
    "unknown_area": "An unknown area",
    "unknown_urban_unit": "An unknown urban unit",
}
FIELDS = {
    "surface_m2": "living area",
    "surface": "living area",
    "price_per_m2": "price by m²",
    "property_type": "property type",
    "purchase_price": "purchase price",
    "purchase_date": "purchase date",
    "postal_code": "postcode",
    "commune_code": "commune code",
    "department_code": "département code",
    "commune_name": "commune name",
    "street_name": "street name",
    "land_m2": "land area",
    "carrez_m2": "Carrez area",
    "radius_km": "radius",
    "rooms": "number of rooms",
    "outbuildings": "number of outbuildings",
    "levels": "number of levels",
    "bathrooms": "number of bathrooms",
    "parking_spaces": "number of parking spaces",
    "construction_year": "construction year",
    "energy_label": "energy label",
    "is_new_build": "off-plan sale",
    "has_pool": "pool",
    "has_garden": "garden",
    "has_parking": "parking",
    "has_terrace": "terrace",
    "has_elevator": "lift",
    "has_view": "view",
    "has_balcony": "balcony",
    "has_fireplace": "fireplace",
    "has_double_glazing": "double glazing",
    "has_cellar": "cellar",
    "has_attic": "attic",
    "index_raw": "raw index",
    **{word: word for word in ("price", "date", "floor", "condition", "coordinates", "amount")},
    **{word: word for word in ("month", "period", "size", "status")},
}
NAMES = {
    "apartment": "Flats",
    "house": "Houses",
    "all": "Flats and houses",
    "unknown": "Unknown",
    # Levels of area.
    "country": "Country",
    "region": "Regions",
    "department": "Départements",
    "city": "Cities",
    "commune": "Communes",
    "group": "Groups",
    "custom": "Your areas",
    "stratum": "Strata",
    # Methods.
    "market": "Market model",
    "comparables": "Comparables",
    # Conditions.
    "new": "New",
    "renovated": "Renovated",
    "good": "In good condition",
    "to_refresh": "To refresh",
    "to_renovate": "To renovate",
    # Inputs.
    "subjects": "Subjects",
    "listings": "Listings",
    "addresses": "Addresses",
    "urban_units": "Urban units",
    "areas": "Areas",
    "strata": "Strata",
    "commune_centres": "Commune centres",
    "tax_totals": "Tax totals",
    "legacy_index": "Legacy index",
    "official_index": "Official index",
    # Warnings.
    "stale_evidence": "The sales are old",
    "distant_evidence": "The sales are far away",
    "few_sales": "There are few sales",
    "unusual_home": "The home is unusual",
    "place_mismatch": "The place is inconsistent",
    "methods_disagree": "The two methods disagree",
    "address_not_found": "The address was not found",
    "value_ignored": "A value was left out",
}
STEPS = {
    "comparables": "Its m², at the price of the sales",
    "base_price": "Its m², at the price of the comparables",
    "time": "Market change",
    "place": "Location",
    "surface": "Effect of its size",
    "rooms": "Rooms",
    "land": "Land",
    "outbuildings": "Outbuildings",
    "floor": "Floor",
    "condition": "Condition",
    "equipment": "Equipment",
    "type": "Type",
    "other": "Other features",
    "unstated": "What is not stated",
    "rounding": "Rounding",
}


def reason(code: str) -> str:
    kind, _, column = code.partition("_")
    sentences = {
        "missing": say("No {field}", field=field(column)),
        "invalid": say("An unreadable {field}", field=field(column)),
        "implausible": say("An implausible {field}", field=field(column)),
    }
    return say(REASONS[code]) if code in REASONS else sentences.get(kind) or name(code)


def field(column: str) -> str:
    return say(FIELDS[column]) if column in FIELDS else column.replace("_", " ")


def name(code: str) -> str:
    return say(NAMES[code]) if code in NAMES else code.replace("_", " ").capitalize()


def step(code: str) -> str:
    return say(STEPS[code]) if code in STEPS else name(code)


def search(strategy: str, count: int) -> str:
    homes = plural(count, "{count:whole} comparable", "{count:whole} comparables")
    return {
        "strict_postal": say("{homes} in the postcode", homes=homes),
        "moderate_postal": say("{homes} in the postcode, by a wider search", homes=homes),
        "wide_department": say(
            "{homes} across the département, as the postcode has too few", homes=homes
        ),
        "department_fallback": say(
            "the département's mean, as no home is alike in type, size, date and radius"
        ),
    }.get(strategy, homes)


def index_source(sources: str) -> str:
    return " + ".join(map(retell, sources.split(" + ")))


def quarter(period: date) -> str:
    return say("{year} Q{quarter}", year=period.year, quarter=(period.month + 2) // 3)
