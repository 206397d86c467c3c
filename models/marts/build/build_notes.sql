with files as (

    select * from {{ ref('input_files') }}

),

demo as (

    select 'this is a DEMO market of invented sales. Set sales_path to use your own.' as message
    from {{ ref('build_info') }}
    where is_demo

),

exclusions as (

    select
        format(
            '{} of {} rows of {} were left out: {} gives the reasons.',
            sum(rows_excluded), sum(rows_read), input_name,
            case when input_name = 'sales' then 'excluded_sales' else 'excluded_rows' end
        ) as message
    from files
    -- Subjects have their own note, and most rows of INSEE's export are not meant to be used.
    where input_name != 'subjects' and layout != 'insee'
    group by input_name
    having sum(rows_excluded) > 0

),

ignored_columns as (

    select format('{} has columns that are not read: {}.', source_file, ignored_columns) as message
    from files
    where ignored_columns is not null and layout != 'geo_dvf' and input_name not in ('urban_units', 'legacy_index')

),

unvalued_subjects as (

    select format('{} subjects have no price: {}.', count(*), status) as message
    from {{ ref('valuations') }}
    where status != 'ok'
    group by status

),

notes as (

    select 1 as precedence, 'demo' as topic, message from demo
    union all
    select 2 as precedence, 'excluded_rows' as topic, message from exclusions
    union all
    select 3 as precedence, 'unvalued_subjects' as topic, message from unvalued_subjects
    union all
    select 4 as precedence, topic, message from {{ ref('int_index__notes') }}
    union all
    select 5 as precedence, topic, message from {{ ref('int_index__option_notes') }}
    union all
    select 6 as precedence, 'ignored_columns' as topic, message from ignored_columns

)

select
    row_number() over (order by precedence, topic, message) as note_number,
    topic,
    message
from notes
