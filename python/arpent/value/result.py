"""The valuation of one home as the method's result object."""

from arpent.answer.answers import Answer, Row
from arpent.warehouse import Warehouse

_VALUATION = """
    select
        price_median, price_low, price_high, price_per_m2_median, price_per_m2_average, sample_size,
        confidence, strategy, adjustment_factor, filters_relaxed, valuation_date,
        coalesce(string_split(ignored_fields, ', '), []) as ignored_fields
    from valuations
"""
_COMPARABLES = """
    select
        comparable_id as id, comparable_date as date,
        * exclude (subject_id, comparable_id, comparable_date)
    from {} order by {}, comparable_id
"""
_MARKET = """
    select
        status, price_estimate, price_low, price_high, price_per_m2, confidence_band,
        location_basis, sample_size, evidence_until
    from market_valuations
"""
_REVALUATION = """
    select
        status, purchase_price, purchase_date, valuation_date, indexed_value, value_low, value_high,
        prudent_value, prudent_years, index_source
    from revaluations
"""


def result_object(warehouse: Warehouse, *, with_revaluation: bool = False) -> Row:
    def rows(query: str) -> list[Row]:
        return [{_key(name): value for name, value in row.items()} for row in warehouse.rows(query)]

    (valuation,), (market,) = rows(_VALUATION), rows(_MARKET)
    market["breakdown"] = rows(
        "select step, rate, amount, subtotal from market_breakdown order by line_number"
    )
    market["comparables"] = rows(_COMPARABLES.format("market_comparables", "weight desc"))
    adjustments = rows("select label from valuation_adjustments order by line_number")
    if with_revaluation:
        valuation["revaluation"] = next(
            iter(rows(_REVALUATION)), {"status": "missing_purchase_price"}
        )
    return valuation | {
        "adjustments": [line["label"] for line in adjustments],
        "comparables": rows(_COMPARABLES.format("valuation_comparables", "price_per_m2")),
        "market": market,
        "isDemo": rows("select is_demo from build_info")[0]["isDemo"],
    }


def answer_object(answer: Answer) -> Row:
    """What the text leads with. It is the same in any language."""
    estimate, home = answer.estimate, answer.home
    place = ("commune_code", "commune_name", "department_code", "address_match", "address_problem")
    return {
        "estimate": estimate
        and {
            "method": estimate.method,
            "price": estimate.price,
            "priceLow": estimate.low,
            "priceHigh": estimate.high,
        },
        "warnings": answer.warnings
        and [{"code": row["code"], "message": row["message"]} for row in answer.warnings],
        **{_key(column): home[column] for column in place},
        "isEquipmentCapped": answer.capped_equipment is not None,
    }


def _key(column: str) -> str:
    """`price_per_m2_median` is `pricePerSqmMedian`."""
    first, *others = column.replace("m2", "sqm").split("_")
    return first + "".join(word.title() for word in others)
