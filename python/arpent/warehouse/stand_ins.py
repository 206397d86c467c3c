"""What readers need of a mart that an earlier version or a selector may have left out."""

COLUMNS = {
    "areas": "area_level text, area_id text, area_name text",
    "listings": "listing_id text, latitude double, longitude double",
    "local_prices": "area_level text, area_id text, area_name text, property_type text, "
    "period date, sales_count bigint, index double, yearly_change double, "
    "yearly_change_error double",
    "market_breakdown": "subject_id text, line_number bigint, step text, rate double, "
    "subtotal bigint",
    "market_comparables": "subject_id text, comparable_id text, weight double",
    "market_valuations": "subject_id text, status text, valuation_date date, "
    "price_estimate bigint, price_low bigint, price_high bigint",
    "price_index_quarterly": "area_level text, area_id text, area_name text, property_type text, "
    "period date, sales_count bigint, index_raw double",
    "revaluations": "subject_id text, status text, valuation_date date, indexed_value bigint, "
    "value_low bigint, value_high bigint, prudent_value bigint, prudent_years double, "
    "index_source text",
    "subjects": "subject_id text, subject_number bigint, other_columns text, property_type text, "
    "surface_m2 double, postal_code text, commune_code text, department_code text, "
    "purchase_price double, purchase_date date, ignored_fields text, address text, "
    "address_match text, address_problem text, floor integer, land_m2 double, condition text, "
    "energy_label text",
    "valuation_adjustments": "subject_id text, line_number bigint, adjustment text, label text, "
    "rate double, adjustment_rate double",
    "valuation_comparables": "subject_id text, comparable_id text, comparable_date date, "
    "price double, surface_m2 double, rooms integer, distance_km double",
    "valuation_warnings": "subject_id text, code text, message text, cause text, details text, "
    "warning_number bigint",
    "valuations": "subject_id text, status text, valuation_date date, price_median bigint, "
    "latitude double, longitude double",
}


def with_missing_columns(name: str, relation: str | None, present: set[str]) -> str:
    """A query of the relation, or of no row, with a null for each column that it lacks."""
    columns = (column.split() for column in COLUMNS[name].split(", "))
    nulls = [f'null::{kind} as "{column}"' for column, kind in columns if column not in present]
    if relation:
        return f"select {', '.join(['*', *nulls])} from {relation}"
    return f"select {', '.join(nulls)} where false"
