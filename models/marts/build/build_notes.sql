{%- set note = {'topic': 'varchar', 'message': 'varchar'} -%}

with files as (

    select * from {{ ref('input_files') }}

),

-- The `subjects` selector may run on the table of a version that had no `last_month`.
quality as (

    select * from {{ ref('data_quality') }}
    union all by name
    select null::date as last_month
    where false

),

demo as (

    select '{{ demo_notice() }}' as message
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

incomplete_months as (

    select
        format(
            '{} months are missing or partly filled, in {} areas, the latest being {} in {}: see data_quality.',
            count(*), count(distinct area_id), strftime(max(month), '%Y-%m'),
            min_by(area_level || ' ' || area_id, (-epoch(month), area_level = 'commune', area_id))
        ) as message
    from quality
    where status != 'ok' and coalesce(last_month, month) = month
    having count(*) > 0
    union all
    select
        format(
            'There is no sale from {} to {}, as in {}: data_quality lists the areas.',
            strftime(month, '%Y-%m'), strftime(last_month, '%Y-%m'),
            min_by(area_level || ' ' || area_id, (area_level = 'commune', area_id))
        ) as message
    from quality
    where last_month > month
    group by month, last_month

),

unvalued_subjects as (

    select format('{} subjects have no price: {}.', count(*), status) as message
    from {{ ref('valuations') }}
    -- A book of purchases need give no surface.
    where
        status != 'ok'
        and (
            status != 'missing_surface_m2'
            or subject_id not in (select purchases.subject_id from {{ ref('int_revaluation__purchases') }} as purchases)
        )
    group by status

),

notes as (

    select 0 as precedence, 'demo' as topic, message from demo
    union all
    select 2 as precedence, 'excluded_rows' as topic, message from exclusions
    union all
    select 3 as precedence, 'incomplete_months' as topic, message from incomplete_months
    union all
    select 4 as precedence, 'unvalued_subjects' as topic, message from unvalued_subjects
    union all
    select
        case topic
            when 'ambiguous_headings' then 1
            when 'renamed_columns' then 8
            when 'ignored_columns' then 9
            else 5
        end as precedence,
        topic,
        message
    from {{ ref('int_inputs__notes') }}
    union all
    select case when topic = 'unrevalued_purchases' then 4 else 7 end as precedence, topic, message
    from {{ ref('int_market__notes') }}
    union all
    select 5 as precedence, topic, message from {{ ref_if_built('int_sales__notes', note) }}
    union all
    select 6 as precedence, topic, message from {{ ref('int_index__notes') }}
    union all
    select 7 as precedence, topic, message from {{ ref('int_index__option_notes') }}
    union all
    select 7 as precedence, topic, message from {{ ref_if_built('int_index__previous_notes', note) }}
    union all
    select 7 as precedence, topic, message from {{ ref_if_built('int_index__previous_sales_notes', note) }}

)

select
    row_number() over (order by precedence, topic, message) as note_number,
    topic,
    message
from notes
