"""Value one more home by the build's own queries, which the warehouse keeps as table macros.

The home goes in a temporary `raw_subjects`. Each step then makes a temporary table from those
before it and from the warehouse's sales and fits: see macros/homes/homes_ref.sql.
"""

from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import duckdb

from arpent.inputs.cells import conform
from arpent.inputs.layouts import ADDRESS, PURCHASE, SUBJECTS
from arpent.runtime.errors import ArpentError, first_line
from arpent.value import format_1
from arpent.warehouse import REBUILD, Warehouse, quoted_name, quoted_text
from arpent.warehouse.stand_ins import with_missing_columns

# The comparables come first, and so run while the market's library is imported.
MARTS = (
    *("valuations", "valuation_adjustments", "valuation_comparables"),
    *("market_valuations", "market_breakdown", "market_comparables"),
)
REVALUATIONS = "revaluations"
WARNINGS = "valuation_warnings"
# The steps that give no row without one of these columns, by the start of their names.
_OPTIONAL_STEPS = {"int_subjects__addresses": ADDRESS, "int_adverts__": ("title", "description")}
_PYTHON_STEP = "int_market__estimates"


def value_home(warehouse: Warehouse, home: Mapping[str, str]) -> None:
    """`home` is a row of a subjects file. The marts' bare names then hold that home alone."""
    session = warehouse.session
    # The SQL comes from a file that may have come from elsewhere.
    session.execute("set enable_external_access = false; set lock_configuration = true")
    has_purchase = not home.keys().isdisjoint(PURCHASE)
    extras = {REVALUATIONS: has_purchase, WARNINGS: WARNINGS in warehouse.marts}
    queries = _queries(warehouse, [*MARTS, *filter(extras.get, extras)])
    _refuse_later_columns(warehouse, home)
    # Planning them takes a third of a second, even with nothing to read.
    unused = tuple(step for step, read in _OPTIONAL_STEPS.items() if home.keys().isdisjoint(read))
    for name in queries:
        if name.startswith(unused) and warehouse.models[name].values_homes:
            queries[name] = f"from {warehouse.relation(name)} limit 0"
    try:
        with ThreadPoolExecutor() as pool:
            pool.submit(_import_market, home)
            _put_home(warehouse, home)
            for name, query in queries.items():
                query = _estimate_by_market(warehouse) if name == _PYTHON_STEP else query
                session.execute(f"create temp table {quoted_name(name)} as {query}")
        _hide_other_homes(warehouse, queries.keys())
    except duckdb.Error as error:
        raise ArpentError(
            f"the warehouse cannot value a home ({first_line(error)}): {REBUILD}"
        ) from None


def _import_market(home: Mapping[str, str]) -> None:
    import_module("arpent.market.batch")
    if home.keys() & {"latitude", *ADDRESS}:
        import_module("scipy.spatial")


def _refuse_later_columns(warehouse: Warehouse, home: Mapping[str, str]) -> None:
    """The queries of an earlier version would pass over them."""
    if "int_addresses__points" not in warehouse.models and home.keys() & ADDRESS:
        raise ArpentError(
            f"the warehouse was built before Arpent read addresses: {REBUILD}, "
            "or place the home with only --postal-code or --commune-code"
        )


def _hide_other_homes(warehouse: Warehouse, made: Collection[str]) -> None:
    """A subject of the build may bear the same id."""
    execute, screened = warehouse.session.execute, "temp.main.int_subjects__screened"
    present = set(warehouse.session.sql(f"from {screened}").columns)
    execute(f"create temp table subjects as {with_missing_columns('subjects', screened, present)}")
    if REVALUATIONS not in made:
        no_rows = with_missing_columns(REVALUATIONS, None, set())
        execute(f"create temp table {REVALUATIONS} as {no_rows}")


def _queries(warehouse: Warehouse, marts: Sequence[str]) -> dict[str, str]:
    """Each step that the marts need, parents first."""
    models = warehouse.models
    if not all(name in warehouse.marts and models[name].values_homes for name in marts):
        if queries := format_1.queries(warehouse, marts):
            return queries
        warehouse.check_whole(marts)
        raise ArpentError(
            "the warehouse is a published copy, is of an earlier version or lacks a method: "
            f"give the one that a whole build writes, or {REBUILD}"
        )
    steps = {name for name, model in models.items() if model.values_homes} | {_PYTHON_STEP}
    order: list[str] = []

    def add(name: str) -> None:
        if name not in order:
            for parent in sorted(steps.intersection(models[name].parents)):
                add(parent)
            order.append(name)

    for mart in marts:
        add(mart)
    warehouse.check_whole({parent for name in order for parent in models[name].parents} - steps)
    return {name: f"from {warehouse.ledger}.{quoted_name(name)}()" for name in order}


def _put_home(warehouse: Warehouse, home: Mapping[str, str]) -> None:
    cells = (f"{quoted_text(text)} as {quoted_name(name)}" for name, text in home.items())
    row = warehouse.session.sql(f"select false as is_malformed, {', '.join(cells)}")
    warehouse.session.register("given_home", conform(row, {name: name for name in home}, SUBJECTS))
    warehouse.session.execute("""
        set variable arpent_one_off = true;
        create temp table raw_subjects as
        select 0 as file_id, 1::bigint as row_number, * from given_home
    """)


def _estimate_by_market(warehouse: Warehouse) -> str:
    """What the Python model does, on this machine and always with its comparables."""
    from arpent.market.batch import Evidence, value_markets
    from arpent.runtime.executor import Executor

    sales, index, terms, fits = (
        warehouse.session.sql(f"from {warehouse.relation(f'int_market__{name}')}")
        for name in ("sales", "index", "terms", "fits")
    )
    is_its_own = "market in (select market from temp.main.int_market__subjects)"
    index, fits = index.filter(is_its_own), fits.filter(is_its_own)
    estimates = value_markets(
        Executor(),
        Evidence(sales, index, terms),
        warehouse.session.sql("from temp.main.int_market__subjects").to_arrow_table(),
        fits.select("* exclude (backtest)").to_arrow_table(),
        list_comparables=True,
    )
    warehouse.session.register("market_estimates", estimates)
    return "from market_estimates"
