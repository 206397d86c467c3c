-- depends_on: {{ ref('int_addresses__points') }}
with files as (

    select * from {{ ref('readable_files') }}

),

unreadable_columns as (

    select source_file, unnest(unreadable_columns) as cells from files

),

-- Files of one kind have the same columns, which are told once.
renamed_columns as (

    select array_to_string(renamed_columns, ', ') as names, {{ some_files() }} as source_files
    from files
    where len(renamed_columns) > 0
    group by names

),

ignored_columns as (

    select
        -- Public files have many columns that serve no purpose here.
        array_to_string(if(layout in ('geo_dvf', 'dgfip'), unknown_columns, ignored_columns), ', ') as names,
        input_name,
        {{ some_files() }} as source_files
    from files
    where layout not in ('dvf_plus', 'ban') and input_name not in ('urban_units', 'legacy_index', 'official_index')
    group by names, input_name
    having names != ''

),

unplaced_addresses as (

    select address_problem, count(*) as address_count
    from {{ ref_if_built('int_addresses__evidence', dict(address_problem='varchar')) }}
    where address_problem is not null
    group by address_problem

)

select
    'unreadable_values' as topic,
    format(
        '{}: column {} has {} unreadable or ambiguous values, the first in data row {}.',
        source_file, cells['field'], cells['cell_count'], cells['first_row']
    ) as message
from unreadable_columns
union all
select
    'date_order' as topic,
    format(
        '{}: no day in the {} column is over 12. They were read day first, 03/04 as 3 April.',
        source_file, unnest(unproven_date_columns)
    ) as message
from files
union all
select
    'no_nature' as topic,
    source_file || ' does not give the nature of its deeds: all were taken as ordinary sales.' as message
from files
where layout in ('geo_dvf', 'dgfip', 'dvf_plus') and not list_has_any(read_columns, ['nature_mutation', 'libnatmut'])
union all
select
    'unplaced_addresses' as topic,
    'Some addresses of sales or adverts were not found: '
    || string_agg(address_count || ' ' || address_problem, ', ' order by address_problem) || '.' as message
from unplaced_addresses
having count(*) > 0
{% if execute and not load_relation(ref('int_addresses__points')) %}
    union all
    select
        'no_gazetteer' as topic,
        source_file || ' has addresses, and the warehouse is from before they were read: run the whole build.'
            as message
    from files
    where list_has_any(read_columns, ['address', 'street_name'])
{% endif %}
union all
select
    'ignored_tables' as topic,
    unnest(ignored_tables) || ' has no known layout, and was not read.' as message
from files
where input_name not in ('urban_units', 'legacy_index', 'official_index')
union all
select 'ambiguous_headings' as topic, message from ({{ heading_doubts('files') }})
union all
select
    'repeated_header' as topic,
    format(
        '{} repeats its header, so each of its {} pages was read as a file. An export in pages, '
        || 'as from explore.data.gouv.fr, can also lack rows: prefer a whole file.',
        source_file, page_count
    ) as message
from files
where page_count > 1 and input_name = 'sales'
union all
select
    'set_aside_rows' as topic,
    format(
        '{}: {} rows of totals or of units were left out, the first being data row {}.',
        source_file, len(set_aside_rows), set_aside_rows[1]['row_number']
    ) as message
from files
where len(set_aside_rows) > 0
union all
select 'renamed_columns' as topic, format('{}: headings were read as follows: {}.', source_files, names) as message
from renamed_columns
union all
select
    'ignored_columns' as topic,
    format(
        '{}: these columns are not read: {}.{}',
        source_files, names, if(input_name = 'subjects', ' They come back in subjects.other_columns.', '')
    ) as message
from ignored_columns
