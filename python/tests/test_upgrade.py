"""Today's code, on a demo warehouse and a published folder that format version 1 made."""

import shutil

import duckdb
import pytest

import arpent
import format_1
from arpent.runtime.project import folder_options
from format_1 import TODAY, changed_marts, rows, without_additions
from project import ROOT, Warehouse, output, refusal, write_csv

SMALL = {"backtest_sample_size": 200}
HOMES = {
    "plain": ["--type=house", "--surface=110", "--postal-code=33600"],
    "described": [
        *("--type=apartment", "--surface=52,5", "--rooms=2", "--postal-code=75011"),
        *("--latitude=48.859", "--longitude=2.379", "--date=2023-06-10"),
        "--description=Au 3e étage avec ascenseur, balcon. À rénover.",
    ],
}
HISTORY = "main_snapshots.index_history"
# The index has been corrected since, and the market method follows it.
CORRECTED = {"areas", "build_notes"} | {
    path.stem
    for folder in ("index", "evidence", "market")
    for path in ROOT.glob(f"models/marts/{folder}/*.sql")
} - {"zones"}


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return format_1.check_out(tmp_path_factory.mktemp("format_1"))


@pytest.fixture(scope="module")
def made(old, tmp_path_factory):
    """An earlier index, adjusted by another method, gives the history values that were revised."""
    folder = tmp_path_factory.mktemp("made")
    earlier = [
        "--select",
        "+index_history",
        "--exclude-resource-types",
        "test",
        "unit_test",
        "seed",
    ]
    earlier += folder_options(folder / ".arpent", old.root)
    output(old.dbt(folder, "build", *earlier, seasonal_method="stl", **SMALL))
    output(old.arpent(folder, "build", "--publish", "published", **SMALL))
    return folder


@pytest.fixture(scope="module")
def answers(old, made):
    return {name: old.value(made, *options) for name, options in HOMES.items()}


@pytest.fixture
def copy(made, tmp_path):
    return shutil.copytree(made, tmp_path / "copy", symlinks=True)


@pytest.fixture(scope="module")
def rebuilt(made, tmp_path_factory):
    folder = shutil.copytree(made, tmp_path_factory.mktemp("rebuilt") / "copy", symlinks=True)
    options = ["--previous", "arpent.duckdb", "--publish", "published"]
    output(TODAY.arpent(folder, "build", *options, **SMALL))
    return folder


def assert_same_answers(folder, answers):
    for name, options in HOMES.items():
        format_1.assert_same_valuation(TODAY.value(folder, *options), answers[name])


def test_it_values_from_the_warehouse(copy, answers):
    assert answers["described"]["adjustments"]
    assert {answer["market"]["status"] for answer in answers.values()} == {"ok"}
    assert_same_answers(copy, answers)


@pytest.mark.parametrize("database", ["arpent.duckdb", "published/arpent.duckdb"])
def test_it_reports(copy, database):
    output(TODAY.arpent(copy, "report", "--warehouse", database, "--subject", "demo-subject-1"))
    page = (copy / "report.html").read_text()
    assert [text for text in ("demo-subject-1", "Gironde") if text not in page] == []


def test_it_publishes_over_the_folder_and_keeps_the_version_before(made, copy):
    previous = (copy / "published").resolve()

    output(TODAY.arpent(copy, "publish", "--to", "published"))

    assert (copy / "published").resolve() != previous
    files = {path.name for path in (made / "published").iterdir()}
    for version in (previous, copy / "published"):
        assert {path.name for path in version.iterdir()} >= files
        assert changed_marts(version / "arpent.duckdb", made / "arpent.duckdb") == set()


def test_it_values_new_subjects_before_any_rebuild(copy, answers):
    house = {"id": "new", "property_type": "house", "surface_m2": 110, "postal_code": "33600"}
    subjects = write_csv(copy / "homes.csv", [house | {"address": "3 rue du Cadastre"}])
    by_address = ["value", "--type=house", "--surface=110", "--address=3 rue du Cadastre, Pessac"]
    assert "before Arpent read addresses" in refusal(TODAY.arpent(copy, *by_address))

    warehouse = Warehouse(copy).run("--selector", "subjects", subjects_path=subjects)

    assert "no_gazetteer" in warehouse.topics()
    assert "before Arpent read addresses" in refusal(TODAY.arpent(copy, *by_address))
    assert_same_answers(copy, answers)
    today = TODAY.value(copy, *HOMES["plain"])
    output(TODAY.arpent(copy, "publish", "--to", "published"))
    assert rows(
        copy / "published" / "arpent.duckdb",
        "select subject_id, price_median, price_estimate "
        "from valuations full join market_valuations using (subject_id)",
    ) == [("new", answers["plain"]["priceMedian"], today["market"]["priceEstimate"])]


def test_a_build_that_finds_no_file_leaves_it_answering(copy, answers):
    assert "nowhere" in refusal(TODAY.arpent(copy, "build", "--sales", "nowhere/*.csv", **SMALL))
    assert_same_answers(copy, answers)


def test_a_rebuild_keeps_the_history_and_revises_no_settled_value(made, rebuilt):
    before, now = made / "arpent.duckdb", rebuilt / "arpent.duckdb"
    columns = ", ".join(
        name for name, *_ in rows(before, f"describe {HISTORY}") if name != "dbt_valid_to"
    )
    ended = f"select {columns}, dbt_valid_to from {HISTORY} where dbt_valid_to is not null"
    for history in (f"select {columns} from {HISTORY}", ended):
        assert set() < set(rows(before, history)) <= set(rows(now, history))

    assert rows(now, "from index_revisions where revision != 0 and not was_provisional") == []


@pytest.mark.parametrize("frequency", ["quarterly", "monthly"])
def test_a_rebuild_keeps_the_settled_values_to_the_last_digit(made, rebuilt, frequency):
    settled = (
        "select area_level, area_id, property_type, period, index_raw, index_sa, standard_error "
        f"from price_index_{frequency} where not is_provisional order by all"
    )
    assert rows(rebuilt / "arpent.duckdb", settled) == rows(made / "arpent.duckdb", settled) != []


def test_its_publication_hands_down_the_same_strata_and_values(made, rebuilt, warehouse):
    warehouse.run("--select", "+price_index_monthly", previous_path=made / "published")
    index = "from price_index_monthly order by all"
    assert warehouse.rows(index) == rows(rebuilt / "arpent.duckdb", index)


@pytest.mark.parametrize("database", ["arpent.duckdb", "published/arpent.duckdb"])
def test_a_rebuild_changes_only_the_marts_that_were_corrected(made, rebuilt, database):
    before, now = made / database, rebuilt / database
    ignored = [("build_info", column) for column in ("version", "built_at", "settings")]
    ignored.append(("sales", "is_atypical_price"))

    changed = changed_marts(now, before, ignored, {"source_file": "parse_filename(source_file)"})

    assert changed - CORRECTED == {"input_files"}
    # The demo has gained a file.
    files = (
        "select input_name, layout, rows_read, rows_used, rows_excluded, ignored_columns "
        "from input_files where input_name != 'addresses'"
    )
    assert sorted(rows(now, files), key=str) == sorted(rows(before, files), key=str)
    strata = "from strata where commune_code[:2] = '33' order by all"
    assert rows(now, strata) == rows(before, strata)
    settings = format_1.settings(before)
    assert without_additions(format_1.settings(now), settings) == settings
    assert rows(now, "select built_at from build_info") > rows(
        before, "select built_at from build_info"
    )


def test_a_rebuild_records_today_s_version(rebuilt):
    versions = rows(rebuilt / "arpent.duckdb", "select version from build_info")
    assert versions == [(arpent.__version__,)]


def test_a_rebuild_gives_the_same_answers(rebuilt, answers):
    assert_same_answers(rebuilt, answers)


def test_a_rebuild_leaves_no_step_that_has_gone(rebuilt):
    steps = rows(
        rebuilt / "arpent.duckdb",
        "select table_name from information_schema.tables "
        "where table_schema in ('main_staging', 'main_intermediate')",
    )
    assert {name for (name,) in steps} <= {path.stem for path in ROOT.glob("models/**/*.*")}


def test_tables_of_the_user_s_that_bear_the_names_of_new_marts_are_not_replaced(copy):
    names = ("local_prices", "revaluations", "subjects", "valuation_warnings")
    with duckdb.connect(copy / "arpent.duckdb") as session:
        for name in names:
            session.execute(f"create table {name} as select 'mine' as subject_id")

    warehouse = Warehouse(copy)
    assert not warehouse.dbt("run")

    assert ", ".join(f"main.{name}" for name in names) + " exist and are not" in warehouse.log
    assert [warehouse.rows(f"from {name}") for name in names] == [[("mine",)]] * len(names)


def test_a_table_of_subjects_that_is_named_so_keeps_its_name(copy):
    with duckdb.connect(copy / "arpent.duckdb") as session:
        session.execute("""
            create table subjects as
            select '007' as loan, 'house' as type, 110 as surface_m2, '33600' as postal_code
        """)

    warehouse = Warehouse(copy).run("--selector", "subjects", subjects_table="subjects")

    assert warehouse.rows("from subjects") == [("007", "house", 110, "33600")]
    output(TODAY.arpent(copy, "publish", "--to", "published"))
    published = rows(copy / "published" / "arpent.duckdb", "select other_columns from subjects")
    assert published == [('{"loan":"007"}',)]


@pytest.mark.parametrize("is_rebuilt", [False, True])
def test_a_table_that_resembles_a_seed_is_not_taken_for_one(made, rebuilt, tmp_path, is_rebuilt):
    """Before a rebuild, only the very columns of a seed pass for it. After one, not even those."""
    shutil.copy((rebuilt if is_rebuilt else made) / "arpent.duckdb", tmp_path)
    more = "" if is_rebuilt else ", 'mine' as sales_rep"
    with duckdb.connect(tmp_path / "arpent.duckdb") as session:
        session.execute(
            f"create table postal_codes as select 1 as postal_code, 2 as commune_code{more}"
        )
    project = tmp_path / "project"
    for name in ("macros", "models", "seeds", "snapshots"):
        shutil.copytree(ROOT / name, project / name)
    shutil.copy(ROOT / "profiles.yml", project)
    text = (ROOT / "dbt_project.yml").read_text()
    (project / "dbt_project.yml").write_text(text.replace("    +schema: seeds\n", ""))

    result = TODAY.dbt(tmp_path, "seed", *folder_options(tmp_path, project))

    assert "main.postal_codes exists and is not Arpent's" in result.stdout
