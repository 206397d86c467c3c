"""Publish to PostgreSQL, in one transaction."""

import io
import re
from collections.abc import Mapping

import psycopg
from psycopg import sql
from pyarrow import csv

from arpent.publish.edition import Edition
from arpent.runtime.errors import ArpentError, first_line, without_password
from arpent.runtime.project import mart_names
from arpent.warehouse import Mart, Warehouse

# Ends the comment of each table, and tells ours from the user's own.
_SIGNATURE = "Published by Arpent."
_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
_BATCH_ROWS = 100_000


def publish_postgres(warehouse: Warehouse, url: str, schema: str, *, force: bool = False) -> str:
    """Returns what to tell the user.

    Rows are deleted, and tables kept: readers go on seeing the old rows without waiting, and the
    views, grants and indexes on the tables stay.
    """
    warehouse.check_publishable()
    edition = Edition.of(warehouse)
    connection = _connect(url)
    try:
        with connection, connection.cursor() as cursor:
            cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"arpent {schema}"])
            ours = _our_tables(cursor, schema, warehouse)
            if not force:
                edition.check_may_replace(_standing_edition(cursor, schema, ours))
            for name in ours:
                _allow_deletes(cursor, schema, name)
                cursor.execute(sql.SQL("delete from {}").format(sql.Identifier(schema, name)))
            for mart in warehouse.marts.values():
                _define(cursor, schema, mart, edition.target)
                _load(cursor, schema, mart, warehouse)
    except psycopg.Error as error:
        raise ArpentError(
            f"PostgreSQL did not take the tables, and keeps what it had ({first_line(error)}): "
            "mend that on the server, or give another --schema"
        ) from None
    return f"{len(warehouse.marts)} tables are published in schema {schema}."


def _connect(url: str) -> psycopg.Connection:
    # libpq would take a piece of such a password for the host or the port, and quote it.
    is_plain = re.fullmatch(r"\w+://([^@/]*@)?[^@]*", url)
    try:
        if not is_plain:
            raise psycopg.ProgrammingError
        options = {"connect_timeout": "20"} | psycopg.conninfo.conninfo_to_dict(url)
    except (psycopg.Error, UnicodeError):
        raise ArpentError(
            "--to is not a valid PostgreSQL address: write postgresql://user@host:port/database, "
            "with any special character percent-encoded, and the password in PGPASSWORD"
        ) from None
    try:
        return psycopg.connect(
            psycopg.conninfo.make_conninfo("", **options), client_encoding="utf8"
        )
    except psycopg.Error as error:
        cause = first_line(error).removeprefix("connection failed: ")
        cause = without_password(cause, str(options.get("password") or ""))
        raise ArpentError(
            f"PostgreSQL cannot be reached ({cause}): check the address, the user and the password"
        ) from None


def _our_tables(cursor: psycopg.Cursor, schema: str, warehouse: Warehouse) -> dict[str, str]:
    """Each with its comment."""
    # `create schema if not exists` would ask for a right that the user of an existing one may lack.
    if not cursor.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchall():
        cursor.execute(sql.SQL("create schema {}").format(sql.Identifier(schema)))
    tables = cursor.execute(
        """
        select relname, coalesce(obj_description(pg_class.oid, 'pg_class'), '')
        from pg_class inner join pg_namespace on relnamespace = pg_namespace.oid
        where nspname = %s
        """,
        [schema],
    ).fetchall()
    ours = {name: comment for name, comment in tables if comment.endswith(_SIGNATURE)}
    for name, _ in tables:
        if name in warehouse.marts and name not in ours:
            raise ArpentError(
                f"{schema}.{name} exists and is not Arpent's to replace: give another --schema"
            )
    # A user's copy of a table keeps its comment, but not its name.
    marts = {*warehouse.models, *mart_names()}
    return {name: comment for name, comment in ours.items() if name in marts}


def _standing_edition(
    cursor: psycopg.Cursor, schema: str, comments: Mapping[str, str]
) -> Edition | None:
    """A table that a forced publication has emptied is no longer of it."""
    if "build_info" not in comments:
        return None
    info = sql.SQL("select bool_and(is_demo) from {}").format(sql.Identifier(schema, "build_info"))
    ((is_demo,),) = cursor.execute(info).fetchall()
    any_row = sql.SQL("select from {} limit 1")
    filled = {
        name
        for name in comments
        if cursor.execute(any_row.format(sql.Identifier(schema, name))).rowcount
    }
    target = re.search(r"Built by the dbt target (.*)\. ", comments["build_info"])
    return Edition(filled, is_demo is not False, target[1] if target else None)


def _allow_deletes(cursor: psycopg.Cursor, schema: str, name: str) -> None:
    """A replicated table loses no row unless its subscribers can tell which."""
    lacks_identity = cursor.execute(
        """
        select from pg_publication_tables
        inner join pg_namespace on nspname = schemaname
        inner join pg_class on relnamespace = pg_namespace.oid and relname = tablename
        where schemaname = %s and tablename = %s and relreplident = 'd'
            and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)
        """,
        [schema, name],
    ).rowcount
    if lacks_identity:
        table = sql.Identifier(schema, name)
        cursor.execute(sql.SQL("alter table {} replica identity full").format(table))


def _define(cursor: psycopg.Cursor, schema: str, mart: Mart, target: str | None) -> None:
    """Only what is missing is added, as `alter table` waits for every reader."""
    table = sql.Identifier(schema, mart.name)
    cursor.execute(sql.SQL("create table if not exists {} ()").format(table))
    origin = f"Built by the dbt target {target}. " if target and mart.name == "build_info" else ""
    comment = f"{(mart.comment or '').strip()} {origin}{_SIGNATURE}".strip()
    cursor.execute(sql.SQL("comment on table {} is {}").format(table, comment))
    described = cursor.execute(sql.SQL("select * from {} limit 0").format(table)).description
    present = {column.name for column in described or ()}
    for column in mart.columns:
        name = sql.Identifier(column.name)
        if column.name not in present:
            kind = sql.SQL(_TYPES.get(column.type, column.type))
            cursor.execute(sql.SQL("alter table {} add {} {}").format(table, name, kind))
        cursor.execute(sql.SQL("comment on column {}.{} is {}").format(table, name, column.comment))


def _load(cursor: psycopg.Cursor, schema: str, mart: Mart, warehouse: Warehouse) -> None:
    table = sql.Identifier(schema, mart.name)
    columns = sql.SQL(", ").join(sql.Identifier(column.name) for column in mart.columns)
    with cursor.copy(
        sql.SQL("copy {} ({}) from stdin (format csv)").format(table, columns)
    ) as copy:
        for batch in warehouse.session.sql(f"from {mart.relation}").to_arrow_reader(_BATCH_ROWS):
            # Arrow quotes every text and leaves a null bare, which is how `copy` tells them apart.
            text = io.BytesIO()
            csv.write_csv(batch, text, csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
    cursor.execute(sql.SQL("analyze {}").format(table))
