"""Publish to PostgreSQL, in one transaction."""

import io
import re

import psycopg
from psycopg import sql
from pyarrow import csv

from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse import Mart, Warehouse

# Ends the comment of each table, and tells ours from the user's own.
_SIGNATURE = "Published by Arpent."
_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
_BATCH_ROWS = 100_000


def publish_postgres(warehouse: Warehouse, url: str, schema: str) -> str:
    """Returns what to tell the user.

    Rows are deleted, and tables kept: readers go on seeing the old rows without waiting, and the
    views, grants and indexes on the tables stay.
    """
    warehouse.check_publishable()
    connection = _connect(url)
    try:
        with connection, connection.cursor() as cursor:
            cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"arpent {schema}"])
            for name in _our_tables(cursor, schema, warehouse):
                cursor.execute(sql.SQL("delete from {}").format(sql.Identifier(schema, name)))
            for mart in warehouse.marts.values():
                _define(cursor, schema, mart)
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
        if password := options.get("password"):
            cause = re.sub(rf"(?<!\w){re.escape(str(password))}(?!\w)", "***", cause)
        raise ArpentError(
            f"PostgreSQL cannot be reached ({cause}): check the address, the user and the password"
        ) from None


def _our_tables(cursor: psycopg.Cursor, schema: str, warehouse: Warehouse) -> list[str]:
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
    ours = [name for name, comment in tables if comment.endswith(_SIGNATURE)]
    for name, _ in tables:
        if name in warehouse.marts and name not in ours:
            raise ArpentError(
                f"{schema}.{name} exists and is not Arpent's to replace: give another --schema"
            )
    return [name for name in ours if name in warehouse.models]


def _define(cursor: psycopg.Cursor, schema: str, mart: Mart) -> None:
    """Only what is missing is added, as `alter table` waits for every reader."""
    table = sql.Identifier(schema, mart.name)
    cursor.execute(sql.SQL("create table if not exists {} ()").format(table))
    comment = f"{(mart.comment or '').strip()} {_SIGNATURE}".strip()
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
