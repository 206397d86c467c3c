{#
    What stands in the way of publishing: models and tests that failed, the user's too, and models skipped
    before they were ever built. Each stays until it succeeds or is deleted, or a whole build succeeds.
#}
{% macro record_failures(results) %}
    {% set outcomes = {'succeeded': [], 'skipped': [], 'failed': []} %}
    {% for result in results %}
        {% set outcome = 'succeeded' if has_succeeded(result) else 'skipped' if result.status == 'skipped' else 'failed' %}
        {% do outcomes[outcome].append(result.node.unique_id) %}
    {% endfor %}
    {% set failures = ledger('arpent_failures') %}
    {% set sql %}
        create or replace table {{ failures }} as
        with
            models as (select 'model.arpent.' || name as node, built_at from {{ ledger() }}),
            succeeded as (select unnest(?::varchar[]) as node),
            skipped as (select unnest(?::varchar[]) as node),
            failed as (select unnest(?::varchar[]) as node),
            existing as (select unnest(?::varchar[]) as node)
        select node, was_skipped from {{ failures }} semi join existing using (node) anti join succeeded using (node)
        where exists (from models anti join succeeded using (node))
        union
        select node, true from skipped semi join (from models where built_at = timestamp 'epoch') using (node)
        union
        select node, false from failed
    {% endset %}
    {% do adapter.add_query(sql, auto_begin=false, bindings=outcomes.values() | list + [graph.nodes | list]) %}
{% endmacro %}
