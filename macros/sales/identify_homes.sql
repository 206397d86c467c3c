{#
    Adds the file's name and a `unique_id`: the user's id, else the file and row. Homes that share an
    id are all kept, and told apart by #2, #3... after the first. `is_duplicate` marks one that also
    repeats the home itself.
#}
{% macro identify_homes(homes, facts) %}
    with named as not materialized (

        select
            homes.*,
            files.source_file,
            coalesce(homes.id, concat(parse_filename(files.source_file), ':', homes.row_number)) as given_id
        from {{ homes }} as homes
        left join {{ ref('readable_files') }} as files on homes.file_id = files.file_id

    ),

    shared_ids as (

        select given_id from named group by all having count(*) > 1

    ),

    repeats as (

        select
            file_id,
            row_number,
            row_number() over (partition by given_id order by {{ facts }}, file_id, row_number) as occurrence,
            id is not null
            and row_number() over (partition by given_id, {{ facts }} order by file_id, row_number) > 1
                as is_duplicate
        from named
        where given_id in (select given_id from shared_ids)

    )

    select
        named.* exclude (given_id),
        named.given_id || case
            when repeats.occurrence > 1 then '#' || repeats.occurrence
            when not contains(named.given_id, '#') then ''
            -- The user's own a#2 makes way for the second a.
            when regexp_extract(named.given_id, '(.*)#\d+$', 1) in (select given_id from shared_ids) then '#1'
            else ''
        end as unique_id,
        coalesce(repeats.is_duplicate, false) as is_duplicate
    from named
    left join repeats on named.file_id = repeats.file_id and named.row_number = repeats.row_number
{% endmacro %}
