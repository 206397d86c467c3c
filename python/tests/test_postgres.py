"""`arpent publish`, on the server that TEST_POSTGRES_URL names."""

import os
import socket
from uuid import uuid4

import duckdb
import psycopg
import pytest

from project import arpent, output, refusal
from town import ready_queries


@pytest.fixture
def url():
    if "TEST_POSTGRES_URL" not in os.environ:
        pytest.skip("no PostgreSQL server: set TEST_POSTGRES_URL, as .ci/run does")
    return os.environ["TEST_POSTGRES_URL"]


@pytest.fixture
def schema():
    return f"it's {uuid4().hex}"


@pytest.fixture
def server(url, schema):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f'set search_path = "{schema}"')
        yield connection
        connection.execute(f'drop schema if exists "{schema}" cascade')


@pytest.fixture
def publish(town, url, schema):
    return lambda: arpent(town.folder, "publish", "--to", url, "--schema", schema)


def test_every_mart_arrives_with_its_types_and_comments(town, server, schema, publish):
    output(publish())

    for mart in town.marts():
        rows = server.execute(f"select * from {mart}").fetchall()
        assert sorted(rows, key=repr) == sorted(town.rows(f"from {mart}"), key=repr), mart
    columns = server.execute(
        """select attname, format_type(atttypid, null), col_description(attrelid, attnum)
        from pg_attribute where attrelid = 'sales'::regclass and attnum > 0"""
    ).fetchall()
    assert {(name, comment) for name, _, comment in columns} == set(
        town.rows("select column_name, comment from duckdb_columns() where table_name = 'sales'")
    )
    assert {name: kind for name, kind, _ in columns}.items() >= {
        ("sale_id", "text"),
        ("sale_date", "date"),
        ("price", "double precision"),
        ("rooms", "integer"),
        ("has_pool", "boolean"),
    }


def test_the_ready_queries_of_the_docs_run(server, publish):
    output(publish())
    for query in ready_queries():
        assert server.execute(query).fetchall(), query


def test_a_second_publication_waits_for_no_reader_and_keeps_views(server, url, schema, publish):
    output(publish())
    server.execute("create view dear as select sale_id from sales; update sales set price = 1")
    server.execute("alter table zones drop column zone_number")
    with psycopg.connect(url) as reader:
        reader.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
        highest = f'select max(price) from "{schema}".sales'
        assert reader.execute(highest).fetchone() == (1,)
        output(publish())
        assert reader.execute(highest).fetchone() == (1,)
    assert server.execute(
        "select count(*), min(price) > 1 from dear natural join sales"
    ).fetchone() == (1200, True)
    assert server.execute("select count(zone_number) from zones").fetchone()[0] > 0


def test_it_publishes_again_under_change_data_capture(server, publish):
    output(publish())
    server.execute("alter table sales add primary key (sale_id)")
    server.execute("create publication everything for all tables")
    try:
        output(publish())
    finally:
        server.execute("drop publication everything")

    assert server.execute("select count(*) from sales").fetchone() == (1200,)
    identity = "select relreplident from pg_class where oid = %s::regclass"
    assert [server.execute(identity, [t]).fetchone()[0] for t in ("sales", "zones")] == ["d", "f"]


def test_a_failure_on_the_last_table_undoes_the_first(server, publish):
    output(publish())
    server.execute("update areas set area_name = 'before'")
    server.execute("alter table zones add constraint nothing_fits check (false) not valid")

    assert "nothing_fits" in refusal(publish())
    assert server.execute("select distinct area_name from areas").fetchall() == [("before",)]


def test_the_user_s_own_table_is_never_replaced(server, schema, publish):
    server.execute(f'create schema "{schema}"; create table sales as select 7 as mine')
    assert "not Arpent's to replace" in refusal(publish())
    assert server.execute("select * from sales").fetchall() == [(7,)]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("drop table zones", "would lose 1 of its tables, such as zones"),
        ("update build_info set is_demo = true", "the demo would replace"),
        ("update main_build.arpent_models set target = 'ci'", "the target ci would replace"),
    ],
)
def test_a_lesser_publication_must_be_asked_for(
    town_copy, server, url, schema, publish, change, cause
):
    output(publish())
    server.execute("update sales set price = 1")
    with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
        session.execute(change)
    lesser = ("publish", "--to", url, "--schema", schema)

    assert cause in refusal(arpent(town_copy.folder, *lesser))
    assert server.execute("select max(price) from sales").fetchone() == (1,)
    output(arpent(town_copy.folder, *lesser, "--force"))
    assert server.execute("select min(price) > 1 from sales").fetchone() == (True,)
    # It is now the one that stands.
    output(arpent(town_copy.folder, *lesser))


def test_a_wrong_password_is_not_shown(town, url):
    wrong = psycopg.conninfo.conninfo_to_dict(url) | {"password": "hunter2"}
    address = "postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**wrong)
    line = refusal(arpent(town.folder, "publish", "--to", address))
    assert "password" in line
    assert "hunter2" not in line


@pytest.mark.parametrize(
    "arguments",
    [
        ["--to", "postgresql://me:hunter2@{}/db"],
        ["--to", "postgresql://me:x@hunter2@{}/db"],
        ["--to", "postgresql://me:hunter2/x@{}/db"],
        ["--to", "postgresql://me:hunter2%zz@{}/db"],
        ["--to", "postgresql://{}/db?password=hunter2&sslmode=perhaps"],
        ["--to", "postgresql+psycopg://me:hunter2@{}/db"],
        ["--to", "me:hunter2@{}/db"],
        ["--to", "host={} password=hunter2"],
        ["--to", "folder", "postgresql://me:hunter2@{}/db"],
    ],
)
def test_no_slip_shows_the_password(town, arguments):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{closed.getsockname()[1]}"
        result = arpent(town.folder, "publish", *(part.format(place) for part in arguments))
    assert "hunter2" not in refusal(result) + result.stdout
