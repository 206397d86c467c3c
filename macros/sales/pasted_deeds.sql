{# A deed whose every row comes twice may hold twins. Many such in a row are an export that was pasted in twice. #}
{% macro pasted_deeds(deeds) %}
    with doubled as (

        select
            deed_key,
            file_id,
            is_one_house,
            least_count,
            row_number() over (partition by file_id order by first_row) as position,
            count(*) over (partition by file_id) as deeds_in_file
        from {{ deeds }}
        where dwellings > 0
        qualify least_count > 1

    ),

    runs as (

        select *, position - row_number() over (partition by file_id order by position) as run
        from doubled

    )

    select deed_key, min(least_count) over same_run as paste_count
    from runs
    window same_run as (partition by file_id, run)
    qualify count_if(not is_one_house) over same_run >= if(count(*) over same_run = deeds_in_file, 2, 5)
{% endmacro %}
